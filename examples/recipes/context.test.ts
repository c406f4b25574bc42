// The context is a trailing optional parameter, or is ambient.

import { AsyncLocalStorage } from "node:async_hooks";
import { anyRest, mock, times, verify, verifyNoMoreInteractions, when } from "@stubito/vitest";
import { expect, test } from "vitest";

interface Catalog {
  price(item: string, options?: { signal: AbortSignal }): Promise<number>;
}

function quote(catalog: Catalog, item: string, signal?: AbortSignal): Promise<number> {
  return catalog.price(item, signal && { signal });
}

test("an omitted argument equals undefined", async () => {
  const catalog = mock<Catalog>();
  when(catalog.price("tea")).thenResolve(4);

  expect(await quote(catalog, "tea")).toBe(4);

  verify(catalog).price("tea");
  verifyNoMoreInteractions(catalog);
});

test("anyRest() takes the context or its absence", async () => {
  const catalog = mock<Catalog>();

  await quote(catalog, "tea");
  await quote(catalog, "tea", new AbortController().signal);

  verify(catalog, times(2)).price("tea", anyRest());
});

test("an answer runs in its caller's context", async () => {
  const country = new AsyncLocalStorage<string>();
  const catalog = mock<Catalog>();
  when(catalog.price("tea")).thenAnswer(async () => (country.getStore() === "NO" ? 45 : 4));

  expect(await country.run("NO", () => quote(catalog, "tea"))).toBe(45);
  expect(await country.run("UK", () => quote(catalog, "tea"))).toBe(4);
});
