// Holds an audit's list against what a fixture says of itself.
//
//   // unused   ends each line that must be listed as unused
//   // leaks    ends each line that must be listed for a once-answer that leaked

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fixtures } from "./child-runner.mjs";

/** The lines of these fixtures that carry each mark, as `file:line`. */
export function markedIn(...files) {
  const having = (mark) =>
    files.flatMap((file) =>
      readFileSync(join(fixtures, file), "utf8")
        .split("\n")
        .flatMap((text, index) => (text.endsWith(`// ${mark}`) ? `${file}:${index + 1}` : [])),
    );
  return { unused: having("unused").sort(), leaks: having("leaks").sort() };
}

/** The lines that the audits in a text list, in the form of `markedIn`. */
export function listedIn(text) {
  const listed = { unused: [], leaks: [] };
  let list;
  for (const line of text.split("\n")) {
    const place = /\S {2}at (\S+:\d+):\d+$/.exec(line)?.[1];
    if (line.includes("Stubs that answered no call")) list = listed.unused;
    else if (line.includes("Once-answers that a test left")) list = listed.leaks;
    else if (place) list?.push(place);
  }
  return { unused: listed.unused.sort(), leaks: listed.leaks.sort() };
}

/** Demands that only the tests whose titles say so have failed. */
export function checkVerdicts({ assertionResults, message }) {
  assert.ok(assertionResults.length > 0, `No test ran.\n${message}`);
  for (const { fullName, status, failureMessages } of assertionResults)
    assert.equal(status === "failed", fullName.includes("[fails]"), `${fullName}\n${failureMessages?.join("\n")}`);
}
