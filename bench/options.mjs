import { parseArgs } from "node:util";
import { hashOf, RELEASE } from "./against.mjs";
import { runners } from "./contenders.mjs";
import { jobs } from "./jobs.mjs";

const JOBS = [...Object.keys(jobs), "migrate"];

/** The fewest pairs whose range is a 95% interval of their median. */
const PAIRS = 6;

const usage = `Usage: npm run bench -- [job ...] [options]

Jobs: ${JOBS.join(", ")}. The default is all of them.

  --against <commit>  Also measure against that commit's build, on Vitest 4 and Jest. The release is ${RELEASE}.
  --pairs <count>     How many pairs of processes that takes. The default is ${PAIRS}.
  --runner <name>     Only this runner: ${Object.keys(runners).join(", ")}. It may be repeated.
  --no-peers          Only Stubito and what its targets are reckoned from.
  --profile           Profile Stubito in one job, and print where the time goes.
  --write             Run everything, and rewrite the figures in docs/performance.md.`;

function parse(args) {
  const [flag, text] = [{ type: "boolean" }, { type: "string" }];
  const flags = { "no-peers": flag, profile: flag, write: flag, help: flag };
  const options = { against: text, pairs: text, runner: { ...text, multiple: true }, ...flags };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const { runner: runnerIds = Object.keys(runners), profile, write, help, against } = values;
  const pairs = Number(values.pairs ?? PAIRS);
  const jobNames = positionals.length > 0 ? positionals : JOBS;

  for (const name of jobNames) if (!JOBS.includes(name)) throw new Error(`There is no job "${name}".`);
  for (const id of runnerIds) if (!Object.hasOwn(runners, id)) throw new Error(`There is no runner "${id}".`);
  for (const name of positionals.filter((job) => jobs[job]?.on.every((id) => !runnerIds.includes(id)))) {
    throw new Error(`The job "${name}" runs only on ${jobs[name].on.join(" and ")}.`);
  }
  if (!Number.isInteger(pairs) || pairs < 1) throw new Error("--pairs needs a whole number, 1 or more.");
  if (values.pairs && !against) throw new Error("--pairs needs --against.");
  if (profile && (positionals.length !== 1 || !jobs[positionals[0]] || jobs[positionals[0]].hasNoProfile || against)) {
    throw new Error("--profile needs the name of one job that runs inside test files, and no --against.");
  }
  if (write && (positionals.length > 0 || Object.keys(values).some((name) => !["write", "against"].includes(name)))) {
    throw new Error("--write takes only --against: the page holds the figures of one full run.");
  }
  const hash = against && hashOf(against);
  const commit = hash && { hash, name: hash.slice(0, RELEASE.length), isRelease: hash.startsWith(RELEASE) };
  return { jobNames, runnerIds, commit, pairs, withPeers: !values["no-peers"], profile, write, help };
}

/** Reads the command line. Given a mistake or `--help`, it prints the usage and exits. */
export function readOptions(args) {
  try {
    const options = parse(args);
    if (!options.help) return options;
    console.log(usage);
    process.exit(0);
  } catch (error) {
    console.error(`${error.message}\n\n${usage}`);
    process.exit(2);
  }
}
