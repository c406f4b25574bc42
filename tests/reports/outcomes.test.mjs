import { filesIn, runners } from "./support/child-runner.mjs";
import { describeOutcomes } from "./support/outcomes.mjs";

for (const runner of runners("standalone")) describeOutcomes("with the hooks", runner, filesIn("every-host", runner));

for (const runner of runners("vitest", "jest")) {
  describeOutcomes("with the setup file", runner, filesIn("every-host", "runners", runner));
  describeOutcomes("without the setup file", runner, filesIn("no-setup"), { setup: false });
}

for (const runner of runners("vitest")) {
  for (const option of ["clearMocks", "mockReset", "restoreMocks"])
    describeOutcomes(`with ${option}`, runner, filesIn("clear-mocks"), { config: { [option]: true } });
  describeOutcomes("with clearMocks and no setup file", runner, filesIn("clear-mocks"), {
    setup: false,
    config: { clearMocks: true },
  });
  describeOutcomes("with files that share a worker", runner, filesIn("shared-worker"), {
    config: { isolate: false, fileParallelism: false },
  });
}
