// Everything that reaches past Jest's public API. It has no hook for a new spy. Its hooks cannot say whether a test
// failed, do not run for concurrent tests, and run a setup file's afterEach before the test file's. Without
// jest-circus's state, the parts that need it do nothing.

import { jest } from "@jest/globals";
import { type AuditSupport, lifecycle, type NativeSpy } from "@stubito/core";
import Module from "node:module";
import { takeOverAll, takeOverAutomock } from "../../core/src/auto/automock.ts";
import { patchUntilFileEnds, startAuto, wrapFn, wrapSpyOn } from "../../core/src/auto/take-over.ts";
import { state } from "../../core/src/runtime/state.ts";

type Job = (this: unknown, ...args: unknown[]) => unknown;

interface Hook {
  type: string;
  fn: Job;
  parent: Block;
}

interface Block {
  type: "describeBlock";
  name: string;
  parent?: Block;
  hooks: Hook[];
  children: (Block | Test)[];
}

interface Test {
  type: "test";
  name?: string;
  parent: Block;
  /** "done" once it has run. */
  status?: string | null;
  concurrent: boolean;
  fn: Job;
  /** Each is an error, or a pair of the error and the place of the test. */
  errors: unknown[];
  failing?: boolean;
  asyncError?: Error;
}

interface CircusState {
  rootDescribeBlock: Block;
  currentlyRunningTest: Test | null;
}

const stateKey = Object.getOwnPropertySymbols(globalThis).find((key) => key.description === "JEST_STATE_SYMBOL");

function circus(): CircusState | undefined {
  return stateKey && (globalThis as Record<symbol, CircusState | undefined>)[stateKey];
}

/** What Jest knows of one test. */
export interface TestRecord {
  /** The same for each attempt at the test. */
  context: object;
  title: string | undefined;
  /** "wanted" and "missing" are for `test.failing`, whose function did or did not throw. */
  failure(): "none" | "real" | "wanted" | "missing";
  firstError(): unknown;
  forgetErrors(): void;
  addNote(note: string): void;
}

/** The record of the test that is starting. */
export function currentTestRecord(): TestRecord {
  return recordOf(circus()?.currentlyRunningTest ?? { errors: [] });
}

function recordOf(test: Pick<Test, "name" | "errors" | "failing" | "asyncError">): TestRecord {
  const errorIn = (entry: unknown): unknown => (Array.isArray(entry) ? entry[0] : entry);
  return {
    context: test,
    title: test.name,
    failure() {
      if (test.errors.length === 0) return test.failing ? "wanted" : "none";
      return test.failing && test.errors.every((entry) => errorIn(entry) === test.asyncError) ? "missing" : "real";
    },
    firstError: () => errorIn(test.errors[0]),
    forgetErrors: () => void (test.errors.length = 0),
    addNote(note) {
      const noted = withNote(errorIn(test.errors[0]), note);
      if (noted) test.errors[0] = [noted, test.asyncError];
      else test.errors.push({ message: note, stack: note });
    },
  };
}

/** A copy of an error with the note added. Jest words a thrown string and Node's assertions itself, so not those. */
export function withNote(thrown: unknown, note: string): Error | undefined {
  return (thrown as Error | undefined)?.name === "AssertionError" ? undefined : lifecycle.withNote(thrown, note);
}

function descendants(block: Block): (Block | Test)[] {
  return [block, ...block.children.flatMap((child) => (child.type === "test" ? [child] : descendants(child)))];
}

function fullName({ name, parent }: Block | Test): string {
  return parent?.parent ? `${fullName(parent)} > ${name}` : name!;
}

/** What the audit needs. Call it before the test file runs, which may spy on the console. */
export function auditSupport(path = ""): AuditSupport {
  return {
    testFile() {
      const root = circus()?.rootDescribeBlock;
      const tests = (root ? descendants(root) : []).filter((child) => child.type === "test");
      const passed = tests.filter(({ status, errors }) => status === "done" && errors.length === 0).length;
      return { path, tests: tests.length, passed };
    },
    nameOf: (test) => fullName(test as Test),
    warn: console.warn.bind(console),
  };
}

/**
 * Moves hooks of the root block behind the user's, which may still verify or need their spies. Jest has listed the
 * afterAll hooks before any beforeAll runs, so their contents are moved and not their places.
 */
export function runLast(...jobs: Job[]): void {
  const hooks = circus()?.rootDescribeBlock.hooks ?? [];
  for (const job of jobs) {
    const index = hooks.findIndex((hook) => hook.fn === job);
    const moved = index === -1 ? [] : hooks.slice(index).filter(({ type }) => type === hooks[index]!.type);
    const contents = moved.map((hook) => ({ ...hook }));
    moved.forEach((hook, place) => Object.assign(hook, contents[(place + 1) % moved.length]));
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
export function wrapConcurrentTests(around: (body: () => unknown, record: TestRecord) => Promise<void>): void {
  const root = circus()?.rootDescribeBlock;
  for (const test of root ? descendants(root) : []) {
    if (test.type !== "test" || !test.concurrent) continue;
    const { fn } = test;
    test.fn = function (): Promise<void> {
      if (fn.length === 0) return around(() => fn.call(this), recordOf(test));
      return around(
        () => new Promise((pass, fail) => fn.call(this, (error: unknown) => (error ? fail(error) : pass(undefined)))),
        recordOf(test),
      );
    };
  }
}

interface Mocker {
  _makeComponent: Job;
  generateFromMetadata: Job;
}

/**
 * The `ModuleMocker` of this test file. Its class lives outside the sandbox, where only Node's own cache of modules
 * shows it, perhaps in several versions. Each is watched during one `jest.fn()`, to see which mocker makes that.
 */
function findMocker(): Mocker | undefined {
  const cache = (Module as { _cache?: Record<string, { exports?: { ModuleMocker?: { prototype: Mocker } } }> })._cache;
  const files = Object.keys(cache ?? {}).filter((file) => file.includes("jest-mock"));
  const prototypes = new Set(files.flatMap((file) => cache![file]!.exports?.ModuleMocker?.prototype ?? []));
  let found: Mocker | undefined;
  for (const prototype of prototypes) {
    const make = prototype._makeComponent;
    if (!make || !prototype.generateFromMetadata) continue;
    prototype._makeComponent = function (...args): unknown {
      found = this as Mocker;
      return make.apply(this, args);
    };
    try {
      jest.fn();
    } finally {
      prototype._makeComponent = make;
    }
  }
  return found;
}

/** What the `auto` entry adds. Only this file's mocker is patched, not the class, which a worker's files share. */
export function takeOverSpies(): void {
  const mocker = findMocker();
  if (!mocker) {
    throw new Error(
      "Stubito's auto entry does not know how to take over the spies of this test runner. It needs Jest 29 or 30. Use the setup entry instead, or upgrade Stubito.",
    );
  }
  if (!startAuto()) return;
  // Each module's `jest.fn` is bound as the module loads, so those of earlier setup files are reached only through this.
  patchUntilFileEnds(mocker, "_makeComponent", (make) => (metadata, restore) => {
    const made: unknown = make.call(mocker, metadata, restore);
    return metadata.type === "function" && !state.bypassesSpies ? takeOverAutomock(made as NativeSpy).proxy : made;
  });
  patchUntilFileEnds(mocker, "fn", wrapFn);
  patchUntilFileEnds(mocker, "spyOn", wrapSpyOn);
  patchUntilFileEnds(
    mocker,
    "generateFromMetadata",
    (generate) => (metadata) => takeOverAll(generate.call(mocker, metadata), false),
  );
}
