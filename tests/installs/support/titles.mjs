// For runners whose tests say in their titles how they must end:
//
//   [fails: RE]    the test fails, and its report matches
//   [without: RE]  its report does not match
//   [skipped]      the test is skipped. Any other test must pass.

import assert from "node:assert/strict";
import { stripVTControlCharacters } from "node:util";

function tag(name, title) {
  const source = new RegExp(String.raw`\[${name}: (.+?)\] `).exec(title)?.[1];
  return source && new RegExp(source, "s");
}

/** Holds each `{ title, status, report }` against its title, and demands that there are `count` of them. */
export function requireOutcomes(results, count, output) {
  assert.equal(results.length, count, output);
  for (const { title, status, report } of results) {
    const [wanted, unwanted] = [tag("fails", title), tag("without", title)];
    const text = stripVTControlCharacters(report);
    assert.equal(status, wanted ? "failed" : title.includes("[skipped]") ? "skipped" : "passed", `${title}\n${text}`);
    if (wanted) assert.match(text, wanted);
    if (unwanted) assert.doesNotMatch(text, unwanted);
  }
}
