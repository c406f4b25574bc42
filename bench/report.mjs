// Shows the results in the terminal.

import { peers } from "./contenders.mjs";
import { versions } from "./install.mjs";
import { units } from "./rows.mjs";

/** A runner's name and version. */
export function titleOf({ name, kind, older }) {
  return `${name} ${older?.[kind] ?? versions[kind]}`;
}

/** Prints a row, and under it the peers, on the same scale as Stubito's figure. */
export function printRow(row, contenders) {
  const cells = [row.label.padEnd(50), row.figure.padEnd(28), `target ${row.target}`.padEnd(27), row.verdict.padEnd(6)];
  console.log(`  ${cells.join(" ")}`.trimEnd());
  const others = peers
    .filter((id) => row.peers?.[id])
    .map((id) => `${contenders[id].name} ${units.ratio(row.peers[id])}`);
  const notes = [row.beside, others.join(", ")].filter(Boolean);
  if (notes.length > 0) console.log(`      ${notes.join("; ")}`);
}
