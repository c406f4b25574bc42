// The wording of an audit.

import { located, nameOf, section } from "../calls/text.ts";
import { readTextFile } from "../platform.ts";
import { clip, plainText, plural } from "../printing/layout.ts";
import { bypassingSpies } from "../runtime/state.ts";
import type { Line } from "./lines.ts";

const LONGEST_LINE = 100;

/** The line as it is written. It gets its spy's name if it continues a chain, or if the source cannot be read. */
function lineText({ file, number, member, site }: Line): string {
  const source =
    bypassingSpies(true, () => readTextFile(file))
      ?.split("\n")
      [number - 1]?.trim() ?? "";
  const name = source === "" || source.startsWith(".") ? nameOf(member) : "";
  return located(name + plainText(clip(source, LONGEST_LINE)), site);
}

function leakText(line: Line): string {
  const [from, to] = line.leaks[0]!.map(plainText);
  const others = line.leaks.length > 1 ? `, and ${plural(line.leaks.length - 1, "more time")}` : "";
  return `${lineText(line)}\n  left by "${from}" and received by "${to}"${others}`;
}

/** The list that is printed or thrown at the end of a file. */
export function findingsText(unused: Line[], leaking: Line[]): string {
  const parts = [
    `Stubito's audit lists ${plural(unused.length + leaking.length, "line")}.`,
    ...section(
      "Stubs that answered no call in any test (delete the stub, and keep its spy)",
      unused,
      lineText,
      Infinity,
    ),
    ...section("Once-answers that a test left unspent, and a later test received", leaking, leakText, Infinity),
  ];
  return parts.join("\n");
}
