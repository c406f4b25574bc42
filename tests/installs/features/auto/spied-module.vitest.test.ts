import { expect, test, vi } from "vitest";
import lend, { Shelf } from "./shelf.ts";
import { anyString, verify, when } from "#host";

vi.mock("./shelf.ts", { spy: true });

test("a module that is spied runs its real code for the calls that no stub answers", () => {
  when(lend("a")).thenReturn("lent");
  expect([lend("a"), lend("b")]).toEqual(["lent", "real b"]);
  expect(vi.mocked(lend).mock.calls).toEqual([["a"], ["b"]]);
});

test("so do its classes", () => {
  when(Shelf.open(anyString())).thenReturn("open");
  expect(Shelf.open("a")).toBe("open");
  // Vitest 3, whose spies are tinyspy's, cannot construct a spied class.
  if (Symbol.for("tinyspy:spy") in vi.fn()) return;
  expect(new Shelf().count("poems")).toBe(-1);
  verify(Shelf.prototype).count("poems");
});
