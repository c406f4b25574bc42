// Builds the packages, then runs the sign-up and queue examples on them under both runners.

import { buildPackages } from "./packages.mjs";
import { jest, vitest } from "./runners.mjs";
import { runSteps } from "./tasks.mjs";
import { ensureInstalled } from "./workspace.mjs";

const SHOWN = ["signup/", "queue/"];

ensureInstalled();
await buildPackages(["vitest-adapter", "jest-adapter"]);
await runSteps({ examples: [vitest("examples", SHOWN), jest("examples", [...SHOWN, "--verbose"])] });
