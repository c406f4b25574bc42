// Measures the packed adapters beside their peers, inside real Vitest and Jest. docs/performance.md has the method.

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { buildPackages } from "../scripts/packages.mjs";
import { ensureInstalled, root } from "../scripts/workspace.mjs";
import { buildOf, inPairs } from "./against.mjs";
import { runners } from "./contenders.mjs";
import { prepareProject } from "./install.mjs";
import { jobs } from "./jobs.mjs";
import { readOptions } from "./options.mjs";
import { writePage } from "./page.mjs";
import { printProfiles } from "./profile.mjs";
import { printRow, titleOf } from "./report.mjs";

const { jobNames, runnerIds, commit, pairs, withPeers, profile, write } = readOptions(process.argv.slice(2));

function measure(job, projects) {
  const { run, needs, peers, rows, changes } = jobs[job];
  const present = withPeers ? peers.filter((id) => projects.ours.contenders[id]) : [];
  const samples = run({ job, project: projects.ours, ids: [...new Set([...needs, ...present])] });
  const own = rows.map((rowFrom) => rowFrom(samples));
  if (!projects.theirs || !changes) return own;
  const ids = needs.filter((id) => id !== "extended");
  const paired = inPairs(projects, pairs, (project) => run({ job, project, ids, isPaired: true }));
  return [...own, ...changes.map((rowFrom) => rowFrom(paired, commit, projects.ours.kind))];
}

function showProfile(job, { ours: project }) {
  const profiles = join(project.folder, "profiles");
  mkdirSync(profiles, { recursive: true });
  jobs[job].run({ job, project, ids: ["stubito"], profiles });
  printProfiles(profiles);
  return [];
}

/** A wrong answer fails the command, and the other jobs still run. A missed target is only reported. */
async function attempt(heading, rowsOf, contenders) {
  const start = performance.now();
  console.log(`\n${heading}`);
  try {
    const rows = await rowsOf();
    for (const row of rows) printRow(row, contenders);
    console.log(`  (${Math.round((performance.now() - start) / 1000)} s)`);
    return rows;
  } catch (error) {
    console.error(`  The job failed:\n${error.message}`);
    process.exitCode = 1;
    return [];
  }
}

async function sectionFor(id) {
  const chosen = jobNames.filter((job) => jobs[job]?.on.includes(id));
  if (chosen.length === 0) return undefined;
  const runner = runners[id];
  const theirs = commit && runner.isCompared && prepareProject(runner, buildOf(commit.hash));
  const projects = { ours: prepareProject(runner, root), theirs };
  const section = { title: titleOf(runner), contenders: runner.contenders, rows: [] };
  for (const job of chosen) {
    const rowsOf = () => (profile ? showProfile : measure)(job, projects);
    section.rows.push(...(await attempt(`${job}, on ${section.title}`, rowsOf, runner.contenders)));
  }
  return section;
}

if (profile) process.env.STUBITO_READABLE = "1";
ensureInstalled();
await buildPackages();

const sections = [];
for (const id of runnerIds) sections.push(...[await sectionFor(id)].filter(Boolean));
if (jobNames.includes("migrate")) {
  const rows = await attempt("migrate", async () => (await import("./migrate.mjs")).default());
  sections.push({ title: "The migration command", rows });
}

if (!profile) {
  const count = (verdict) => sections.flatMap(({ rows }) => rows).filter((row) => row.verdict === verdict).length;
  console.log(
    `\nTargets: ${count("holds")} hold, ${count("missed")} missed, ${count("too close to call")} too close to call.`,
  );
}
if (process.exitCode) console.error(`A job failed${write ? ", so docs/performance.md is unchanged" : ""}.`);
else if (write) await writePage(sections);
