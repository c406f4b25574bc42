// Runs forgotten-answer.ts under the auto entry, and prints the error with the note that Stubito adds to it.

import assert from "node:assert/strict";
import { startVitest } from "vitest/node";

const vitest = await startVitest("test", [], {
  watch: false,
  reporters: [{}],
  config: false,
  include: ["auto/forgotten-answer.ts"],
  setupFiles: ["@stubito/vitest/auto"],
  server: { deps: { external: [/adapter\/dist\/(?!auto)/] } },
});
const [test] = vitest.state.getTestModules()[0].children.allTests();
const [{ name, message }] = test.result().errors;

console.log(`examples/auto/forgotten-answer.ts leaves out a mockResolvedValue on purpose. Its report under auto:\n`);
console.log(`${name}: ${message}`);
assert.match(message, /Stubito: .*findCustomer\("ann"\)/s);
// Vitest has set the exit code for the failed test.
process.exitCode = 0;
