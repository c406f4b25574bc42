// Every child process of the tests starts here.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { needsShell } from "../../scripts/workspace.mjs";

const TIME_LIMIT_MS = 10 * 60_000;
const SHOWN_OUTPUT = 20_000;

/** Our own `npm test` and `node:test` leave these behind, and a child would take them as meant for itself. */
const INHERITED = /^(NODE_TEST_CONTEXT|NODE_PATH|npm_(package|lifecycle)_.*|npm_config_local_prefix)$/;

/** Any other variable might change a runner's colours, reporter or role. */
const ESSENTIAL = /^(PATH|HOME|TMPDIR|TE?MP|SystemRoot)$/i;

/**
 * Runs a command to its end. `output` is the tail of both streams, for a failure's message.
 * With `isolated`, it gets only the variables that every process needs, so it acts the same on every machine.
 */
export function attempt(command, args, { cwd, env, isolated = false }) {
  const isKept = ([name]) => (isolated ? ESSENTIAL.test(name) : !INHERITED.test(name));
  const clean = Object.fromEntries(Object.entries(process.env).filter(isKept));
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env: { ...clean, NO_COLOR: "1", ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: TIME_LIMIT_MS,
    shell: needsShell(command),
  });
  const streams = [stdout, stderr, error?.message].map((text) => text?.slice(-SHOWN_OUTPUT) ?? "");
  return {
    status,
    succeeded: status === 0,
    stdout,
    stderr,
    output: [`$ ${command} ${args.join(" ")}`, ...streams].join("\n"),
  };
}

/** Runs a command that must succeed, and gives what it printed. */
export function run(command, args, options) {
  const { succeeded, stdout, output } = attempt(command, args, options);
  assert.ok(succeeded, output);
  return stdout;
}
