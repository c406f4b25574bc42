// The notes that a suite gets under `auto`, with no edit. Jest runs the same file in its own spelling.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fixtures, runners } from "./support/child-runner.mjs";
import { describeOutcomes } from "./support/outcomes.mjs";

const file = "auto-notes/on-vitest.fixture.ts";

for (const runner of runners("vitest"))
  describeOutcomes("under auto", runner, [file], { config: { setupFiles: ["@stubito/vitest/auto"] } });

for (const runner of runners("jest")) {
  // SWC hoists `mock` only on the global `jest`.
  const source = readFileSync(join(fixtures, file), "utf8")
    .replace('import { beforeEach, describe, expect, test, vi } from "vitest";', "")
    .replaceAll(/\bvi\b/g, "jest");
  const config = { setupFilesAfterEnv: ["@stubito/jest/auto"] };
  describeOutcomes("under auto", runner, [file], { config, written: { [file]: source } });
}
