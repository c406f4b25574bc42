import { expect, test, vi } from "vitest";
import { titleOf } from "./app.ts";
import { when } from "#host";

const fakes = vi.hoisted(() => ({ bookOf: vi.fn(), record: vi.fn(), Shelf: vi.fn() }));
vi.mock("./shelf.ts", () => fakes);

test("a spy from vi.hoisted goes inside when", () => {
  when(fakes.bookOf("a")).thenReturn({ title: "Tea" });
  expect(titleOf("a")).toBe("Tea");
});
