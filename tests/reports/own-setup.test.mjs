import { filesIn, runners } from "./support/child-runner.mjs";
import { describeOutcomes } from "./support/outcomes.mjs";

for (const runner of runners("vitest")) {
  const files = filesIn("own-setup");
  const include = [...files, "own-setup/5-broken.ts"];
  describeOutcomes("with a shared worker whose setup file imports the entry", runner, files, {
    config: { isolate: false, fileParallelism: false, setupFiles: ["./own-setup/setup.ts"], include },
  });
  describeOutcomes("with one that imports the auto entry", runner, filesIn("own-auto"), {
    config: { isolate: false, fileParallelism: false, setupFiles: ["./own-auto/setup.ts"] },
  });
  describeOutcomes("with the entry loaded inside a test", runner, filesIn("late-setup"), { setup: false });
}
