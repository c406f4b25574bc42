// Builds the packages, then runs three examples on them under both runners, and shows a failure's note.

import { buildPackages } from "./packages.mjs";
import { jest, vitest } from "./runners.mjs";
import { runSteps } from "./tasks.mjs";
import { ensureInstalled } from "./workspace.mjs";

const SHOWN = ["signup/", "queue/", "auto/"];

const note = {
  title: "a plain test's failure under auto",
  directory: "examples",
  command: process.execPath,
  argsFor: () => ["auto/show-note.mjs"],
};

ensureInstalled();
await buildPackages(["vitest-adapter", "jest-adapter"]);
await runSteps({ examples: [vitest("examples", SHOWN), jest("examples", [...SHOWN, "--verbose"]), note] });
