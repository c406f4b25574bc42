// Libraries whose client builds need the "browser" condition or native ES modules, which the behaviour suite lacks.

import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { run } from "../support/commands.mjs";

test("Svelte, Solid and Preact", () => {
  const fixture = fileURLToPath(new URL("fixtures/frameworks.mjs", import.meta.url));
  run(process.execPath, ["--conditions=browser", "--conditions=development", fixture], {});
});
