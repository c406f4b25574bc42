// The notes that a suite gets under `auto`, with no edit. Jest runs the same files in its own spelling.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { filesIn, fixtures, runners } from "./support/child-runner.mjs";
import { describeOutcomes } from "./support/outcomes.mjs";

const files = filesIn("auto-notes");

/** SWC hoists `mock` only on the global `jest`, so the import goes. */
function forJest(file) {
  const source = readFileSync(join(fixtures, file), "utf8");
  return source.replace(/^import .* from "vitest";$/m, "").replaceAll(/\bvi\b/g, "jest");
}

for (const runner of runners("vitest"))
  describeOutcomes("under auto", runner, files, { config: { setupFiles: ["@stubito/vitest/auto"] } });

for (const runner of runners("jest")) {
  const written = Object.fromEntries(files.map((file) => [file, forJest(file)]));
  describeOutcomes("under auto", runner, files, { config: { setupFilesAfterEnv: ["@stubito/jest/auto"] }, written });
}
