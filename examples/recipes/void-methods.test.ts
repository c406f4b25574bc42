// A void method must succeed and then throw.

import { anyString, doNothing, mock, when } from "@stubito/vitest";
import { expect, test } from "vitest";

interface Printer {
  print(page: string): void | Promise<void>;
}

/** Gives the pages that were not printed. */
async function printAll(printer: Printer, pages: string[]): Promise<string[]> {
  for (const [index, page] of pages.entries()) {
    try {
      await printer.print(page);
    } catch {
      return pages.slice(index);
    }
  }
  return [];
}

test("with the answers first", async () => {
  const printer = mock<Printer>();
  doNothing().doThrow(new Error("out of paper")).when(printer).print(anyString());

  expect(await printAll(printer, ["a", "b", "c"])).toEqual(["b", "c"]);
});

test("with the call first", async () => {
  const printer = mock<Printer>();
  when(printer.print(anyString())).thenDoNothing().thenThrow(new Error("out of paper"));

  expect(await printAll(printer, ["a", "b", "c"])).toEqual(["b", "c"]);
});

test("resolving, then rejecting", async () => {
  const printer = mock<Printer>();
  when(printer.print(anyString())).thenResolve().thenResolve().thenReject(new Error("offline"));

  expect(await printAll(printer, ["a", "b", "c"])).toEqual(["c"]);
});
