// Writes the figures that a user needs into docs/performance.md. The rest are only printed.

import { readFileSync, writeFileSync } from "node:fs";
import { arch, availableParallelism, cpus, totalmem, type } from "node:os";
import { join } from "node:path";
import { root } from "../scripts/workspace.mjs";
import { peers, runners } from "./contenders.mjs";
import { versions } from "./install.mjs";
import { titleOf } from "./report.mjs";
import { units } from "./rows.mjs";

/** The runners on the page. */
const SHOWN = ["vitest5", "jest"];

const BESIDE_PEERS = [
  "A typical test",
  "One call, one stub: a mock's first 100 calls",
  "One call among 1,000 stubs: a loop of 1,000",
  "Loading the library and the setup file",
  "Memory per call: a mock's first 100 calls",
];

function table(header, rows) {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function rowIn({ title, rows }, label) {
  const row = rows.find((one) => one.label === label);
  if (!row) throw new Error(`${title} has no row "${label}".`);
  return row;
}

function peerCell(row, id) {
  const ratio = row.peers[id];
  if (ratio === undefined) return "";
  return ratio < row.ratio ? `**${units.ratio(ratio)}**` : units.ratio(ratio);
}

function besidePeers(section) {
  const { title, contenders } = section;
  const present = peers.filter((id) => contenders[id]);
  const cells = (row) => [row.label, row.own, row.figure, ...present.map((id) => peerCell(row, id))];
  return table(
    [title, "Stubito", "As a multiple", ...present.map((id) => contenders[id].name)],
    BESIDE_PEERS.map((label) => cells(rowIn(section, label))),
  );
}

function byRunner(sections, labels) {
  const cells = (label) => [label, ...sections.map((section) => rowIn(section, label).figure)];
  return table(["", ...sections.map(({ title }) => title)], labels.map(cells));
}

function machineLine() {
  const hardware = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const names = SHOWN.flatMap((runner) => peers.flatMap((id) => runners[runner].contenders[id]?.package ?? []));
  const pinned = [...new Set(names)].map((name) => `${name} ${versions[name]}`).join(", ");
  return `Measured on ${hardware}, ${type()} ${arch()}, Node ${versions.node}, with ${pinned}.`;
}

function partsOf(all) {
  const sections = SHOWN.map((id) => all.find(({ title }) => title === titleOf(runners[id])));
  const migration = all.at(-1);
  const [time, memory] = ["Migrating 1,000 test files", "Its peak memory"].map((label) => rowIn(migration, label));
  const suites = sections[0].rows.map(({ label }) => label).filter((label) => label.includes("under auto"));
  const cache = rowIn(sections[0], "Loading with Node's compile cache, against without");
  return {
    suite: byRunner(sections, suites),
    peers: sections.map(besidePeers).join("\n\n"),
    others: [
      `- The first failure in a file, with its note, takes ${sections.map((section) => `${rowIn(section, "The first failure in a file").figure} on ${section.title}`).join(", and ")}.`,
      `- With Node's compile cache, loading on ${sections[0].title} takes ${cache.figure} as long.`,
      `- Migrating 1,000 test files takes ${time.figure} as long as \`tsc --noEmit\` on them, in ${memory.figure}.`,
    ].join("\n"),
    machine: machineLine(),
  };
}

/** Rewrites what stands between each pair of the page's marks. Each section has a title and rows. */
export async function writePage(sections) {
  const path = join(root, "docs/performance.md");
  let page = readFileSync(path, "utf8");
  for (const [name, text] of Object.entries(partsOf(sections))) {
    const [open, close] = [`<!-- ${name} -->`, `<!-- end of ${name} -->`];
    const [start, end] = [page.indexOf(open), page.indexOf(close)];
    if (start === -1 || end < start) throw new Error(`${path} has lost its marks, ${open} and ${close}.`);
    page = `${page.slice(0, start)}${open}\n\n${text}\n\n${page.slice(end)}`;
  }
  // The workspace may have been installed only after this module was loaded.
  const { format, resolveConfig } = await import("prettier");
  writeFileSync(path, await format(page, { ...(await resolveConfig(path)), filepath: path }));
  console.log("Wrote docs/performance.md.");
}
