// Reads the summary's next steps, and follows them as a user would.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The text of each step, less its number. */
export function stepsIn(summary) {
  const [, list = ""] = summary.trimEnd().split("Next steps:");
  return list
    .split(/\n {2}\d+\. /)
    .slice(1)
    .map((step) => step.replaceAll(/\n +/g, "\n"));
}

/** Does what a step says, in the folder `cwd`. `shell` runs a command there. It fails on a step that it cannot follow. */
export function follow(step, cwd, shell) {
  const edit = (name, pattern, replacement) => {
    const text = readFileSync(join(cwd, name), "utf8");
    assert.match(text, pattern, step);
    writeFileSync(join(cwd, name), text.replace(pattern, replacement));
  };
  const actions = [
    [/^Create (.+?) with:\s(.*)$/s, (name, text) => writeFileSync(join(cwd, name), text)],
    [/^In (.+?), under (\S+), add: (.*)$/, (name, key, line) => edit(name, RegExp(`${key}: ?{`), `$& ${line},`)],
    [/^In (.+?), add: (.*)$/, (name, line) => edit(name, /{/, `{ ${line},`)],
    [
      /^In ([^,]+).*, add (".*") to the list (\w+)/,
      (name, item, key) => edit(name, RegExp(`${key}"?: ?\\[`), `$&${item}, `),
    ],
    [/^In (.+?), start the tests with: (.*)$/, (name, command) => edit(name, /node --test/, command)],
    [/^Run your formatter/, () => {}],
    [/: ((?:npm|pnpm|yarn|bun) .*)$/, shell],
  ];
  const [pattern, act] = actions.find(([one]) => one.test(step)) ?? assert.fail(`No one could follow: ${step}`);
  act(...pattern.exec(step).slice(1));
}
