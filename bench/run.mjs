// Measures the packed adapters beside their peers, inside real Vitest and Jest. docs/performance.md has the method.

import { mkdirSync } from "node:fs";
import { loadavg } from "node:os";
import { join } from "node:path";
import { runnerNames } from "./contenders.mjs";
import { prepareProject, project, versions } from "./install.mjs";
import { jobs } from "./jobs.mjs";
import { readOptions } from "./options.mjs";
import { printProfiles } from "./profile.mjs";
import { printRow, writePage } from "./report.mjs";

const { jobNames, runners, withPeers, profile, write } = readOptions(process.argv.slice(2));

function measureJob(runner, job) {
  const { run, needs, peers, rows } = jobs[job];
  const samples = run({ job, runner, ids: [...new Set([...needs, ...(withPeers ? peers : [])])] });
  return rows.map((rowFrom) => rowFrom(samples));
}

function profileJob(runner, job) {
  const profiles = join(project, "profiles", runner);
  mkdirSync(profiles, { recursive: true });
  jobs[job].run({ job, runner, ids: ["stubito"], profiles });
  printProfiles(profiles);
  return [];
}

/** A wrong answer fails the command, and the other jobs still run. A missed target is only reported. */
function runJob(runner, job) {
  const start = performance.now();
  console.log(`\n${job}, on ${runnerNames[runner]} ${versions[runner]}`);
  try {
    const rows = (profile ? profileJob : measureJob)(runner, job);
    for (const row of rows) printRow(runner, row);
    console.log(`  (${Math.round((performance.now() - start) / 1000)} s)`);
    return rows;
  } catch (error) {
    console.error(`  The job failed:\n${error.message}`);
    process.exitCode = 1;
    return [];
  }
}

if (profile) process.env.STUBITO_READABLE = "1";
await prepareProject(runners);
const results = Object.fromEntries(runners.map((runner) => [runner, jobNames.flatMap((job) => runJob(runner, job))]));

if (!profile) {
  const rows = Object.values(results).flat();
  const count = (verdict) => rows.filter((row) => row.verdict === verdict).length;
  console.log(
    `\nTargets: ${count("holds")} hold, ${count("missed")} missed, ${count("too close to call")} too close to call.`,
  );
}
if (process.exitCode) console.error(`A job failed${write ? ", so docs/performance.md is unchanged" : ""}.`);
else if (write) await writePage(results, loadavg()[1]);
