import { filesIn, isVitestFrom, runners } from "./support/child-runner.mjs";
import { describeOutcomes } from "./support/outcomes.mjs";

const notes = ["near-miss", "missing-values", "stray-calls"].map((name) => `every-host/${name}.fixture.ts`);

for (const runner of runners("standalone"))
  describeOutcomes("with the hooks", runner, filesIn("every-host", "frozen", runner));

for (const runner of runners("vitest", "jest")) {
  const aroundEach = runner === "vitest" && isVitestFrom(4, 1) ? ["around-each"] : [];
  // A frozen error crashes Vitest 3.0 itself.
  const frozen = runner === "jest" || isVitestFrom(3, 2) ? ["frozen"] : [];
  describeOutcomes("with the setup file", runner, filesIn("every-host", "runners", runner, ...aroundEach, ...frozen));
  describeOutcomes("without the setup file", runner, filesIn("no-setup"), { setup: false });
}

for (const runner of runners("vitest")) {
  for (const option of ["clearMocks", "mockReset", "restoreMocks"])
    describeOutcomes(`with ${option}`, runner, filesIn("clear-mocks"), { config: { [option]: true } });
  describeOutcomes("with every reset", runner, notes, {
    config: { clearMocks: true, mockReset: true, restoreMocks: true },
  });
  describeOutcomes("with clearMocks and no setup file", runner, filesIn("clear-mocks"), {
    setup: false,
    config: { clearMocks: true },
  });
  describeOutcomes("with files that share a worker", runner, filesIn("shared-worker"), {
    config: { isolate: false, fileParallelism: false },
  });
}

for (const runner of runners("jest")) {
  describeOutcomes("with resetMocks", runner, notes, {
    config: { clearMocks: true, resetMocks: true, restoreMocks: true },
  });
  const config = { automock: true };
  describeOutcomes("with automock", runner, filesIn("automock"), { config });
  describeOutcomes("with automock and no setup file", runner, filesIn("automock"), { config, setup: false });
}
