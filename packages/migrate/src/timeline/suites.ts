// The tree of `describe`s, hooks and tests that a file registers, and the order in which a runner goes through it.

import type { Phase } from "./step.ts";
import type { Value } from "./values.ts";

/** A registered callback, ready to be walked. */
export type Job = () => void;

type Hook = "beforeAll" | "beforeEach" | "afterEach" | "afterAll";

/** A `describe`, or the file. */
export interface Suite {
  hooks: Record<Hook, Job[]>;
  children: (Suite | Job)[];
}

/** What is told the order. */
export interface Schedule {
  run(job: Job, phase: Phase): void;
  asTest(work: () => void): void;
}

const ROLES: Record<string, Hook | "suite" | "test" | "skipped"> = {
  describe: "suite",
  fdescribe: "suite",
  context: "suite",
  suite: "suite",
  test: "test",
  it: "test",
  fit: "test",
  xdescribe: "skipped",
  xit: "skipped",
  xtest: "skipped",
  before: "beforeAll",
  beforeAll: "beforeAll",
  beforeEach: "beforeEach",
  afterEach: "afterEach",
  after: "afterAll",
  afterAll: "afterAll",
};

/** What a function of the runner registers. */
export function roleOf(callee: Value): (typeof ROLES)[string] | undefined {
  const name = callee.root.key ?? "";
  if (!Object.hasOwn(ROLES, name)) return undefined;
  return callee.key === "skip" || callee.callee?.owner?.key === "skip" ? "skipped" : ROLES[name];
}

/** A suite with nothing in it. */
export function emptySuite(): Suite {
  return { hooks: { beforeAll: [], beforeEach: [], afterEach: [], afterAll: [] }, children: [] };
}

/** Goes through each test with its hooks. */
export function runSuite(suite: Suite, schedule: Schedule, outer: Suite[] = []): void {
  const suites = [...outer, suite];
  const runHooks = (hook: Hook, of: Suite[]): void =>
    of.flatMap(({ hooks }) => hooks[hook]).forEach((job) => schedule.run(job, hook));
  runHooks("beforeAll", [suite]);
  for (const child of suite.children) {
    if (typeof child !== "function") runSuite(child, schedule, suites);
    else
      schedule.asTest(() => {
        runHooks("beforeEach", suites);
        schedule.run(child, "test");
        runHooks("afterEach", suites.toReversed());
      });
  }
  runHooks("afterAll", [suite]);
}
