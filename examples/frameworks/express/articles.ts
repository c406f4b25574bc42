import type { RequestHandler } from "express";

export interface Articles {
  bySlug(slug: string): Promise<{ title: string } | undefined>;
}

/** Handles GET /articles/:slug. */
export function showArticle(articles: Articles): RequestHandler<{ slug: string }> {
  return async (request, response, next) => {
    try {
      const article = await articles.bySlug(request.params.slug);
      if (article) response.status(200).json(article);
      else response.status(404).json({ error: "not found" });
    } catch (error) {
      next(error);
    }
  };
}
