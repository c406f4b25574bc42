import ts from "typescript";
import type { Edits, Part } from "./edits.ts";
import type { Layout } from "./layout.ts";

type List = ts.NamedImports | ts.NamedExports | ts.ObjectBindingPattern;

const sortKey = (item: string): string => item.replace(/^type\s+/, "").toLowerCase();

/** Names in the order that an import would have them. */
export function sorted(items: readonly string[]): string[] {
  return items.toSorted((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
}

/** Edits the names in a pair of braces. Those that stay keep their places, and a sorted list stays sorted. */
export function editList(
  list: List,
  stays: (element: ts.Node) => boolean,
  added: string[],
  edits: Edits,
  layout: Layout,
): void {
  const elements: readonly ts.Node[] = list.elements;
  const [first, last] = [elements[0], elements.at(-1)];
  if (!first || !last) return edits.replace(list, `{ ${sorted(added).join(", ")} }`);
  const { text } = list.getSourceFile();
  const old = elements.map((element) => element.getText());
  const items = old.filter((item, index) => stays(elements[index]!) || added.includes(item));
  const isSorted = sorted(old).join() === old.join();
  for (const item of sorted(added).filter((one) => !items.includes(one))) {
    const place = isSorted ? items.findIndex((other) => sortKey(other) > sortKey(item)) : -1;
    items.splice(place < 0 ? items.length : place, 0, item);
  }
  if (items.join() === old.join()) return;
  const startsLine = (element: ts.Node): boolean => /[\r\n]/.test(text.slice(element.pos, element.getStart()));
  const separator = startsLine(last) ? layout.lineEnd + layout.indentOf(last) : " ";
  // A comment after a name's comma is about that name, and one on a line above it too.
  const commaEnd = (element: ts.Node): number =>
    element.end + (/^\s*,/.exec(text.slice(element.end, list.end))?.[0].length ?? 0);
  const lineEnd = (element: ts.Node): number =>
    (startsLine(element) && ts.getTrailingCommentRanges(text, commaEnd(element))?.at(-1)?.end) || commaEnd(element);
  const parts = items.flatMap((item, place): Part[] => {
    const index = old.indexOf(item);
    const [previous, element] = [elements[index - 1], elements[index]];
    const gap: Part = previous ? [lineEnd(previous), element!.getStart()] : separator;
    const comma = place < items.length - 1 || commaEnd(last) > last.end ? "," : "";
    return [place === 0 ? "" : gap, item + comma, element ? [commaEnd(element), lineEnd(element)] : ""];
  });
  edits.replace([first.getStart(), lineEnd(last)], ...parts);
}
