// Everything that reaches past Jest's public hooks, which cannot say whether a test failed, do not run for concurrent
// tests, and run a setup file's afterEach before the test file's. Without jest-circus's state, each part does nothing.

type Job = (this: unknown, ...args: unknown[]) => unknown;

interface Hook {
  type: string;
  fn: Job;
  parent: Block;
}

interface Block {
  type: "describeBlock";
  hooks: Hook[];
  children: (Block | Test)[];
}

interface Test {
  type: "test";
  concurrent: boolean;
  fn: Job;
  /** Each is an error, or a pair of the error and the place of the test. */
  errors: unknown[];
}

interface CircusState {
  rootDescribeBlock: Block;
  currentlyRunningTest: Test | null;
}

const stateKey = Object.getOwnPropertySymbols(globalThis).find((key) => key.description === "JEST_STATE_SYMBOL");

function circus(): CircusState | undefined {
  return stateKey && (globalThis as Record<symbol, CircusState | undefined>)[stateKey];
}

/** The errors of the test that is starting, as a list that fills while it runs. */
export function errorsOfCurrentTest(): () => unknown[] {
  const test = circus()?.currentlyRunningTest;
  return () => test?.errors.map((entry) => (Array.isArray(entry) ? entry[0] : entry)) ?? [];
}

function descendants(block: Block): (Block | Test)[] {
  return [block, ...block.children.flatMap((child) => (child.type === "test" ? [child] : descendants(child)))];
}

/** Moves hooks of the root block behind the user's, which may still verify or need their spies. */
export function runLast(...jobs: Job[]): void {
  const hooks = circus()?.rootDescribeBlock.hooks ?? [];
  for (const job of jobs) {
    const index = hooks.findIndex((hook) => hook.fn === job);
    if (index !== -1) hooks.push(...hooks.splice(index, 1));
  }
}

/** Repeats an afterEach hook of the root block in front of every other block's. */
export function runBeforeEveryAfterEach(job: Job): void {
  const root = circus()?.rootDescribeBlock;
  const hook = root?.hooks.find(({ fn }) => fn === job);
  for (const block of root && hook ? descendants(root) : []) {
    if (block === root || block.type === "test" || !block.hooks.some(({ type }) => type === "afterEach")) continue;
    block.hooks.unshift({ ...hook!, parent: block });
  }
}

/** Wraps each concurrent test's function. One that takes `done` is given to the wrapper as a promise. */
export function wrapConcurrentTests(around: (body: () => unknown) => Promise<void>): void {
  const root = circus()?.rootDescribeBlock;
  for (const test of root ? descendants(root) : []) {
    if (test.type !== "test" || !test.concurrent) continue;
    const { fn } = test;
    test.fn = function (): Promise<void> {
      if (fn.length === 0) return around(() => fn.call(this));
      return around(
        () => new Promise((pass, fail) => fn.call(this, (error: unknown) => (error ? fail(error) : pass(undefined)))),
      );
    };
  }
}
