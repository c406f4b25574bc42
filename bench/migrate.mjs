// Times the migration command on a generated project, beside TypeScript 6's tsc on the same one.

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { root } from "../scripts/workspace.mjs";
import { filesOfProject } from "./migrate-project.mjs";
import { rowOf, units } from "./rows.mjs";
import { median, ratios } from "./statistics.mjs";

const FILES = 1000;
const ROUNDS = 3;

const command = join(root, "packages/migrate/dist/cli.mjs");
const tsc = join(root, "packages/migrate/node_modules/typescript/lib/tsc.js");
const printPeak = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

/** A whole process, from its start to its exit. It must succeed. */
function timed(cwd, script, ...args) {
  const start = performance.now();
  const options = { cwd, encoding: "utf8", maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", printPeak, script, ...args], options);
  if (status !== 0) throw new Error(`${stdout}${stderr}`.slice(0, 6000));
  return { time: performance.now() - start, memory: Number(stderr) * 1024, stdout };
}

function inProject(count, work) {
  const folder = mkdtempSync(join(tmpdir(), "stubito-bench-"));
  try {
    symlinkSync(join(root, "tests/node_modules"), join(folder, "node_modules"), "junction");
    for (const [name, text] of Object.entries(filesOfProject(count))) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function migrate(folder, count) {
  const result = timed(folder, command);
  if (!result.stdout.startsWith(`Changed ${count} files`)) throw new Error(result.stdout);
  return result;
}

/** The job's rows. */
export default function measureMigration() {
  const [compiler, small] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    inProject(FILES, (folder) => {
      compiler.push(timed(folder, tsc, "--noEmit"));
      small.push(migrate(folder, FILES));
      // What came out must compile too.
      if (round === 0) timed(folder, tsc, "--noEmit");
    });
  }
  // One run is long enough to even out the noise, and is set against each of the small ones.
  const large = Array(ROUNDS).fill(inProject(FILES * 10, (folder) => migrate(folder, FILES * 10)));
  const of = (runs, measure) => runs.map((run) => run[measure]);
  const shown = (runs, measure) => units[measure === "time" ? "time" : "bytes"](median(of(runs, measure)));
  const compared = (heading, runs, baseline) =>
    rowOf(heading, ratios(of(runs, "time"), of(baseline, "time")), units.ratio, {
      beside: `${shown(runs, "time")} against ${shown(baseline, "time")}`,
    });
  return [
    compared({ label: "Migrating 1,000 test files", limit: 1, against: "tsc --noEmit" }, small, compiler),
    rowOf({ label: "Its peak memory", limit: 2e9 }, of(small, "memory"), units.bytes, {
      beside: `tsc ${shown(compiler, "memory")}; ${shown(large, "memory")} for 10,000 files`,
    }),
    compared({ label: "Migrating 10,000 test files", limit: 12, against: "1,000" }, large, small),
  ];
}
