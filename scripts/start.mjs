// Builds the packages, then runs the sign-up example on them under both runners.

import { jest, summarize, vitest } from "./runners.mjs";
import { ensureInstalled } from "./workspace.mjs";

ensureInstalled();
await import("./build.mjs");
summarize([vitest("examples", ["signup"]), jest("examples", ["signup", "--verbose"])]);
