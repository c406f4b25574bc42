import { parseArgs } from "node:util";
import { type Runner, RUNNERS } from "../project/runner.ts";

/** What `--help` prints. */
export const HELP = `Usage: stubito-migrate [paths…] [--runner vitest|jest|standalone] [--dry-run] [--exact]

Rewrites tests for Stubito, from jest-mock-extended, vitest-mock-extended,
@golevelup/ts-jest, @golevelup/ts-vitest, ts-mockito, @typestrong/ts-mockito,
jest-when and vitest-when.

  paths        Files and folders. The default is the current folder. Inside a
               folder, node_modules, links and what git ignores are skipped.
  --runner     The test runner, if it is not to be found from the project.
               Mocha and node:test are "standalone".
  --dry-run    Print a diff, and write nothing.
  --exact      Let no check get looser. By default objects compare by content,
               and the summary names each way in which checks got looser.
  -h, --help   Print this.
  --version    Print the version.

The exit code is 0 if everything was carried over, 1 if the summary lists a
place or a file that was not, or if the compiler or the runner is too old, and
2 for a wrong command line.`;

/** What the command line asks for. */
export interface Arguments {
  paths: string[];
  runner: Runner | undefined;
  isDryRun: boolean;
  isExact: boolean;
  wantsHelp: boolean;
  wantsVersion: boolean;
}

/** Reads the command line, or throws an error that says what is wrong with it. */
export function readArguments(args: string[]): Arguments {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      runner: { type: "string" },
      "dry-run": { type: "boolean", default: false },
      exact: { type: "boolean", default: false },
      help: { type: "boolean", short: "h", default: false },
      version: { type: "boolean", default: false },
    },
  });
  const runner = RUNNERS.find((name) => name === values.runner);
  if (values.runner !== undefined && !runner) {
    throw new Error(
      `--runner takes vitest, jest or standalone (for Mocha and node:test), but got ${JSON.stringify(values.runner)}.`,
    );
  }
  if (positionals.includes("")) throw new Error("A path is empty. For the current folder, give none.");
  const paths = positionals.length > 0 ? positionals : ["."];
  return {
    paths,
    runner,
    isDryRun: values["dry-run"],
    isExact: values.exact,
    wantsHelp: values.help,
    wantsVersion: values.version,
  };
}
