import { bookOf, record, Shelf } from "./shelf.ts";

export function titleOf(id: string): string {
  record({ id });
  const book = bookOf(id);
  return book.title;
}

export const countOf = (genre: string): number => new Shelf().count(genre);
