// Each kind of message, as the runners show it. After a change of wording: UPDATE_SNAPSHOTS=1 npm test -- reports

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/workspace.mjs";
import { filesIn, runFixtures, runners } from "./support/child-runner.mjs";

const FAILURES = { vitest: / FAIL [^]*/, jest: / {2}● [^]*(?=Test Suites:)/ };
/** Frames below the user's own differ by machine and version. */
const FOREIGN_FRAME = /^\s+(at|❯) .*(node_modules|<anonymous>\)$|node:|\/dist\/)/;

function failuresIn(runner, options) {
  const { stderr } = runFixtures(runner, filesIn("terminal"), options);
  const lines = (FAILURES[runner].exec(stderr) ?? assert.fail(stderr))[0].split("\n");
  return lines
    .filter((line) => !FOREIGN_FRAME.test(line))
    .map((line) => line.trimEnd().replace(/⎯+/g, "⎯"))
    .join("\n");
}

for (const runner of runners("vitest", "jest")) {
  test(`${runner} shows each message with a code frame at the user's line`, () => {
    const snapshot = new URL(`snapshots/${runner}.txt`, import.meta.url);
    const shown = failuresIn(runner);
    if (process.env.UPDATE_SNAPSHOTS) writeFileSync(snapshot, shown);
    assert.equal(shown, readFileSync(snapshot, "utf8"));
  });

  test(`${runner} colours the diff, wanted in green and actual in red`, () => {
    const { stderr } = runFixtures(runner, filesIn("terminal"), { colours: true });
    assert.ok(stderr.includes("\u001b[32m-   count: 3,"), stderr);
    assert.ok(stderr.includes("\u001b[31m+   count: 2,"), stderr);
  });
}

for (const runner of runners("vitest", "jest", "standalone")) {
  test(`${runner} shows the engine's frames by their names, files and lines in the source`, () => {
    const { stdout, stderr } = runFixtures(runner, filesIn("stack"));
    const frames = [...(stdout + stderr).matchAll(/^\s+(?:at|❯) (\w+) \(?\S*\/dist\/(core\/src\/\S+\.ts):(\d+):/gm)];
    assert.ok(frames.length >= 3, stdout + stderr);
    for (const [frame, name, file, line] of frames) {
      const above = readFileSync(join(root, "packages", file), "utf8")
        .split("\n")
        .slice(0, line)
        .join("\n");
      assert.equal([...above.matchAll(/^(?:export )?function (\w+)/gm)].at(-1)?.[1], name, frame);
    }
  });
}

for (const runner of runners("standalone")) {
  test("node:test repeats a note in its last summary", () => {
    const { stdout } = runFixtures(runner, ["terminal/causes.ts"]);
    const [, summary] = stdout.split("failing tests:");
    assert.match(summary, /reading 'name'\)\s+Stubito: a call with no stub/);
  });
}
