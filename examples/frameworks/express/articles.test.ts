import { fn, like, mock, verify, verifyNoInteractions, when } from "@stubito/vitest";
import type { Request, Response } from "express";
import { test } from "vitest";
import { type Articles, showArticle } from "./articles.ts";

async function get(articles: Articles, slug: string) {
  const request = mock<Request<{ slug: string }>>({ params: { slug } });
  // "self" lets the handler chain status(…).json(…).
  const response = mock<Response>("response", { unstubbed: "self" });
  const next = fn<(error?: unknown) => void>();
  await showArticle(articles)(request, response, next);
  return { response, next };
}

test("sends the article", async () => {
  const articles = mock<Articles>();
  when(articles.bySlug("hello")).thenResolve({ title: "Hello" });

  const { response, next } = await get(articles, "hello");

  verify(response).status(200);
  verify(response).json(like({ title: "Hello" }));
  verifyNoInteractions(next);
});

test("answers 404 for an unknown slug", async () => {
  const { response } = await get(mock<Articles>(), "missing");

  verify(response).status(404);
});

test("passes a failure on to the error handler", async () => {
  const articles = mock<Articles>();
  when(articles.bySlug("hello")).thenReject(new Error("database down"));

  const { response, next } = await get(articles, "hello");

  verify(next)(new Error("database down"));
  verifyNoInteractions(response);
});
