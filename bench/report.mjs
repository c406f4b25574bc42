// Shows the results: in the terminal, and in docs/performance.md.

import { readFileSync, writeFileSync } from "node:fs";
import { arch, availableParallelism, cpus, totalmem, type } from "node:os";
import { join } from "node:path";
import { root } from "../scripts/workspace.mjs";
import { peers, runners } from "./contenders.mjs";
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

function table(header, rows) {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function peerCell(row, id) {
  const ratio = row.peers[id];
  if (ratio === undefined) return "";
  return ratio < row.ratio ? `**${units.ratio(ratio)}**` : units.ratio(ratio);
}

function sectionOf({ title, contenders, rows }) {
  const own = table(
    ["Job", "Target", "Stubito", "Verdict", "Beside it"],
    rows.map(({ label, target, figure, verdict, beside }) => [label, target, figure, verdict, beside]),
  );
  if (!contenders) return `### ${title}\n\n${own}`;
  const present = peers.filter((id) => contenders[id]);
  const others = table(
    ["Peers, on the same scale", ...present.map((id) => contenders[id].name)],
    rows
      .filter((row) => present.some((id) => row.peers?.[id]))
      .map((row) => [row.label, ...present.map((id) => peerCell(row, id))]),
  );
  return `### ${title}\n\n${own}\n\n${others}`;
}

function machineLine(load) {
  const hardware = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const pinned = Object.values(runners).flatMap((runner) =>
    peers
      .flatMap((id) => runner.contenders[id]?.package ?? [])
      .map((name) => {
        const version = runner.older?.[name] ?? versions[name];
        return `${name} ${version}${version === versions[name] ? "" : ` on ${titleOf(runner)}`}`;
      }),
  );
  const machine = `${hardware}, ${type()} ${arch()}, Node ${versions.node}, load average ${load.toFixed(1)}`;
  return `Machine: ${machine}. Versions: ${[...new Set(pinned)].join(", ")}, typescript ${versions.typescript}.`;
}

/** Rewrites what stands between the page's two marks. Each section has a title and rows. */
export async function writePage(sections, load) {
  const path = join(root, "docs/performance.md");
  const marked = /(<!-- figures -->)[^]*(<!-- end of figures -->)/;
  const page = readFileSync(path, "utf8");
  if (!marked.test(page)) throw new Error(`${path} has lost its marks, <!-- figures --> and <!-- end of figures -->.`);
  const figures = [machineLine(load), ...sections.map(sectionOf)].join("\n\n");
  const rewritten = page.replace(marked, (_, start, end) => `${start}\n\n${figures}\n\n${end}`);
  // The workspace may have been installed only after this module was loaded.
  const { format, resolveConfig } = await import("prettier");
  writeFileSync(path, await format(rewritten, { ...(await resolveConfig(path)), filepath: path }));
  console.log("Wrote docs/performance.md.");
}
