import { lifecycle, matchers, type RunningTest } from "@stubito/core";
import * as vitest from "vitest";
import { afterLastFixtures, afterSkip, auditSupport, currentFile, isConcurrent, type Task } from "./internals.ts";
import { type Collector, setUpEachFile, watchCollector, type Worker } from "./shared-worker.ts";

type Context = vitest.TestContext;
type TestTask = Context["task"];

/** A suite's lists of hooks. A hook that is pushed onto a list directly runs before the test's fixtures are set up. */
interface SuiteHooks {
  beforeEach: ((context: Context) => void)[];
  aroundEach?: ((runTest: () => Promise<void>, context: Context) => Promise<void>)[];
}

type HooksOf = (suite: Task) => SuiteHooks;

interface SuiteApi {
  getHooks: HooksOf;
  getCurrentSuite(): Collector;
}

interface Attempt {
  task: TestTask;
  test: RunningTest;
  /** Vitest keeps the errors of a test's earlier attempts. */
  earlierErrors: number;
  /** Whether its end is arranged already: by `onTestFinished`, or by `aroundTest`. */
  hasEnding: boolean;
  /** The size of the context as the attempt started. Each fixture adds a key. */
  keys: number;
}

const attempts = new Map<TestTask, Attempt>();
/** Tests with fixtures that an `aroundEach` set up. Vitest tears those down after all hooks. */
const withOuterFixtures = new WeakSet<TestTask>();
/** `enter()` sets an async context that outlasts its test. So after one concurrent test, every test needs its own. */
let entersContexts = false;

function start(context: Context): Attempt {
  const { task } = context;
  const bodyIsOver = (): boolean => task.result?.state !== "run";
  const earlierErrors = task.result?.errors?.length ?? 0;
  const failure = () =>
    task.result?.state === "fail"
      ? { error: task.result.errors?.[earlierErrors], file: task.file.filepath, title: task.name }
      : undefined;
  const test = lifecycle.startTest({ concurrent: isConcurrent(task as Task), bodyIsOver, failure, context: task });
  const attempt = { task, test, earlierErrors, hasEnding: false, keys: Object.keys(context).length };
  attempts.set(task, attempt);
  return attempt;
}

function end({ task, test, earlierErrors }: Attempt): void {
  if (!attempts.delete(task)) return;
  if (task.result?.state === "pass") return test.endPassed();
  const note = test.endFailed();
  const error = task.result?.errors?.[earlierErrors];
  if (note && error) lifecycle.addNote(error, note);
}

function settled({ task, test }: Attempt): Promise<void> | undefined {
  return test.settled(task.result?.state !== "pass");
}

function beforeTest(context: Context): void {
  const attempt = attempts.get(context.task);
  if (!attempt) return endAfterHooks(start(context), context);
  // The runner's reset comes after `aroundEach` and before this hook.
  attempt.test.noticeResets();
  if (Object.keys(context).length > attempt.keys) withOuterFixtures.add(context.task);
  if (!attempt.hasEnding) endAfterHooks(attempt, context);
}

function endAfterHooks(attempt: Attempt, context: Context): void {
  attempt.hasEnding = true;
  // The first to be registered runs last: after the user's afterEach hooks, which may still verify.
  context.onTestFinished(() => settled(attempt)?.then(() => end(attempt)) ?? end(attempt));
}

/** Starts a test before Vitest 4.1, which has no `aroundEach`. */
function beforeUnwrappedTest(context: Context): void {
  if (attempts.has(context.task)) return;
  const attempt = start(context);
  entersContexts ||= isConcurrent(context.task as Task);
  if (entersContexts) attempt.test.enter();
  endAfterHooks(attempt, context);
  afterSkip(context.task as Task, () => end(attempt));
}

/** `isWrapped` says that the user has an `aroundEach` too, which goes on after `onTestFinished`. */
async function aroundTest(runTest: () => Promise<void>, context: Context, isWrapped: boolean): Promise<void> {
  const { task } = context;
  const attempt = start(context);
  attempt.hasEnding = isWrapped;
  await (isConcurrent(task as Task) ? attempt.test.run(runTest) : runTest());
  if (attempts.has(task)) await settled(attempt);
  if (isWrapped && withOuterFixtures.has(task)) afterLastFixtures(task as Task, () => end(attempt));
  else end(attempt);
}

function someTaskIn(task: Task, isWanted: (task: Task) => boolean): boolean {
  return isWanted(task) || (task.tasks?.some((child) => someTaskIn(child, isWanted)) ?? false);
}

/** An `aroundEach` costs each test two timers, so we add ours only to a file with concurrent tests or one of its own. */
function addHooksInFront(file: Task, hooksOf: HooksOf): void {
  const { beforeEach, aroundEach } = hooksOf(file);
  beforeEach.unshift(aroundEach ? beforeTest : beforeUnwrappedTest);
  const around: NonNullable<typeof aroundEach>[number] = (runTest, context) =>
    aroundTest(runTest, context, isWrapped(context.task as Task));
  const wraps = (task: Task): boolean =>
    task.type === "suite" && hooksOf(task).aroundEach!.some((hook) => hook !== around);
  const isWrapped = (task: Task): boolean => wraps(task) || (task !== file && isWrapped(task.suite ?? file));
  if (aroundEach && someTaskIn(file, (task) => task.concurrent === true || wraps(task))) aroundEach.unshift(around);
}

/** Before Vitest 4.1 it is an entry of its own. Vitest 5 lacks that, so its name is kept from the bundlers. */
function suiteApi(entry = "vitest/suite"): SuiteApi | Promise<SuiteApi | undefined> {
  const runner = (vitest as Partial<typeof vitest>).TestRunner;
  if (runner) return { getHooks: runner.getSuiteHooks as unknown as HooksOf, getCurrentSuite: runner.getCurrentSuite };
  // A browser cannot import it by name.
  return import(/* @vite-ignore */ entry).catch(() => undefined);
}

function endFile(): Promise<void> | void {
  // If Vitest has changed so that a test missed its end, its problems fail the file.
  for (const attempt of attempts.values()) end(attempt);
  return lifecycle.fileSettled()?.then(lifecycle.endFile) ?? lifecycle.endFile();
}

/** Starts each test before its fixtures and hooks, and ends it after them. */
function registerHooks(worker: Worker): void {
  const api = suiteApi();
  // A fallback, in case the lists of hooks cannot be loaded. Vitest reads the fixtures that a hook wants from its parameter.
  if ("then" in api) vitest.beforeEach(({ task }) => beforeUnwrappedTest(task.context));
  const watch = (found: SuiteApi | undefined): void => watchCollector(found?.getCurrentSuite());
  // A file whose tests are all skipped runs no hook.
  void ("then" in api ? api.then(watch) : watch(api));
  vitest.beforeAll(async () => {
    const file = (worker.hookedFile = currentFile() as Task);
    const found = await api;
    // The older entry may have loaded while a `describe` had the current collector.
    watch(found);
    if (found) addHooksInFront(file, found.getHooks);
    // A clean-up from beforeAll runs after every afterAll hook.
    return endFile;
  });
}

/**
 * All that the setup file does. Later files of this worker get the same, whether or not they load it again.
 * `step` runs once for each of these files, after the file has started.
 */
export function setUp(step?: () => void): void {
  vitest.expect.extend(matchers);
  vitest.expect.addSnapshotSerializer(lifecycle.serializer);
  const worker = setUpEachFile(() => {
    const { file = currentFile(), extra } = worker;
    if (lifecycle.startFile(file, auditSupport())) registerHooks(worker);
    if (!extra || extra.file === file) return;
    extra.file = file;
    extra.step();
  });
  if (step) worker.extra = { ...worker.extra, step };
  worker.setUpFile();
}
