import { afterAll, afterEach, beforeAll, beforeEach, expect } from "@jest/globals";
import { lifecycle, matchers, type RunningTest } from "@stubito/core";
import { registerBunHooks } from "./bun/hooks.ts";
import { isBunTest } from "./bun/host.ts";
import {
  auditSupport,
  currentTestRecord,
  runBeforeEveryAfterEach,
  runLast,
  type TestRecord,
  withNote,
  wrapConcurrentTests,
} from "./circus.ts";

/** Ends a test that failed, and adds the note on its likely cause to its error. */
function endFailed(test: RunningTest, record: TestRecord): void {
  const note = test.endFailed();
  if (note) record.addNote(note);
}

/** Jest adds a failed snapshot or a wrong number of assertions to a test's errors only after its hooks. */
function willFail(): boolean {
  const { suppressedErrors, assertionCalls, expectedAssertionsNumber, isExpectingAssertions } = expect.getState();
  const isMiscounted = typeof expectedAssertionsNumber === "number" && assertionCalls !== expectedAssertionsNumber;
  return suppressedErrors.length > 0 || isMiscounted || (isExpectingAssertions && assertionCalls === 0);
}

function failureOf(
  record: TestRecord,
): { error: unknown; file: string | undefined; title: string | undefined } | undefined {
  const { suppressedErrors, testPath: file } = expect.getState();
  const { title } = record;
  if (record.failure() === "real") return { error: record.firstError(), file, title };
  return suppressedErrors[0] && { error: suppressedErrors[0], file, title };
}

function end(test: RunningTest, record: TestRecord): void {
  const failure = record.failure();
  if (failure === "missing") {
    // For `test.failing`, a failure at the test's end is the one that was wanted.
    try {
      return test.endPassed();
    } catch {
      return record.forgetErrors();
    }
  }
  if (failure === "wanted") test.endFailed();
  else if (failure === "real" || willFail()) endFailed(test, record);
  else test.endPassed();
}

/** Concurrent tests whose functions have not finished. */
const unfinished = new Map<RunningTest, TestRecord>();

/** Jest runs no hook when a concurrent test times out, so such a test is ended as the next one starts. */
function endTimedOutTests(): void {
  for (const [test, record] of unfinished) {
    if (record.failure() === "real" && unfinished.delete(test)) endFailed(test, record);
  }
}

async function aroundConcurrentTest(body: () => unknown, record: TestRecord): Promise<void> {
  endTimedOutTests();
  let thrown: { error: unknown } | undefined;
  const test = lifecycle.startTest({ concurrent: true, failure: () => thrown, context: record.context });
  unfinished.set(test, record);
  try {
    await test.run(body);
  } catch (error) {
    thrown = { error };
    await test.settled(true);
    const note = unfinished.delete(test) ? test.endFailed() : undefined;
    throw note ? (withNote(error, note) ?? error) : error;
  }
  await test.settled(false);
  if (unfinished.delete(test)) test.endPassed();
}

/** Starts and ends each test, and the file. */
function registerHooks(): void {
  let current: { test: RunningTest; record: TestRecord; bodyIsOver: boolean } | undefined;

  const afterBody = (): void => {
    if (!current || current.bodyIsOver) return;
    current.test.noticeResets();
    current.bodyIsOver = true;
  };
  const afterTest = (): Promise<void> | void => {
    if (!current) return;
    const { test, record } = current;
    current = undefined;
    const hasFailed = record.failure() === "real" || willFail();
    return test.settled(hasFailed)?.then(() => end(test, record)) ?? end(test, record);
  };
  const afterFile = (): Promise<void> | void => {
    endTimedOutTests();
    return lifecycle.fileSettled()?.then(lifecycle.endFile) ?? lifecycle.endFile();
  };

  beforeAll(() => {
    runLast(afterTest, afterFile);
    runBeforeEveryAfterEach(afterBody);
    wrapConcurrentTests(aroundConcurrentTest);
  });
  beforeEach(() => {
    endTimedOutTests();
    const record = currentTestRecord();
    const bodyIsOver = (): boolean => current?.bodyIsOver !== false;
    const test = lifecycle.startTest({ bodyIsOver, failure: () => failureOf(record), context: record.context });
    current = { test, record, bodyIsOver: false };
  });
  afterEach(afterBody);
  afterEach(afterTest);
  afterAll(afterFile);
}

/** All that the setup file does. */
export function setUp(): void {
  expect.extend(matchers);
  if (!lifecycle.startFile(undefined, isBunTest ? undefined : auditSupport(expect.getState().testPath))) return;
  expect.addSnapshotSerializer(lifecycle.serializer);
  if (isBunTest) registerBunHooks();
  else registerHooks();
}
