// It calls fetch.

import { anyRest, like, verify, when } from "@stubito/vitest";
import { afterEach, beforeEach, expect, test, vi } from "vitest";

const API = "https://shop.example";

async function priceOf(item: string): Promise<number | undefined> {
  const response = await fetch(`${API}/prices/${item}`, { headers: { accept: "application/json" } });
  return response.ok ? ((await response.json()) as { cents: number }).cents : undefined;
}

/** A body can be read only once, so each call needs a new Response. `thenResolve` would repeat the same one. */
const json =
  (body: unknown, status = 200) =>
  async () =>
    Response.json(body, { status });

// A request that no stub matches gets this error, and never reaches the network.
beforeEach(() => void vi.spyOn(globalThis, "fetch").mockRejectedValue(new Error("No stub matches this request.")));
afterEach(() => void vi.restoreAllMocks());

test("each URL has its own stub, and each call a fresh Response", async () => {
  when(fetch)
    .calledWith(`${API}/prices/tea`, anyRest())
    .thenAnswer(json({ cents: 300 }));
  when(fetch)
    .calledWith(`${API}/prices/ink`, anyRest())
    .thenAnswer(json({ error: "unknown" }, 404));

  expect([await priceOf("tea"), await priceOf("tea"), await priceOf("ink")]).toEqual([300, 300, undefined]);

  verify(fetch)(`${API}/prices/ink`, like({ headers: { accept: "application/json" } }));
});

test("any other request fails", async () => {
  await expect(priceOf("jam")).rejects.toThrow("No stub matches");
});
