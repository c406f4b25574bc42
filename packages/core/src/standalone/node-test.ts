import { Map, noop } from "../intrinsics.ts";
import { lifecycle, type RunningTest } from "../lifecycle/index.ts";
import { endTest } from "./ending.ts";

/** The `t` of `node:test`. Its hooks get the same object as the test. */
export interface NodeContext {
  /** The titles from the outermost suite down. It came with Node 20.16. */
  fullName?: string;
  name?: string;
  /** Node 20 has none. */
  filePath?: string;
  /** It wraps what the test threw. */
  error?: Error | null;
  signal: { aborted: boolean; addEventListener(type: "abort", listener: () => void): void };
  after(hook: () => unknown): void;
  skip(message?: string): void;
  diagnostic(message: string): void;
}

/** Whether a hook's argument is the context of a `node:test` test. */
export function isNodeContext(value: unknown): value is NodeContext {
  return typeof (value as NodeContext | undefined)?.after === "function";
}

/** The context does not say whether its test skipped itself, so `t.skip` is wrapped to find out. */
function watchSkip(node: NodeContext): () => boolean {
  const { skip } = node;
  let isSkipped = false;
  node.skip = (message) => {
    isSkipped = true;
    skip.call(node, message);
  };
  return () => isSkipped;
}

/** The note goes into the error where it can, since a reporter's final summary shows errors but no diagnostics. */
function showNote(node: NodeContext, note: string): void {
  const noted = lifecycle.withNote(node.error?.cause, note);
  if (noted) node.error!.cause = noted;
  else node.diagnostic(note);
}

/** Starts and ends tests under `node:test`, which runs the root hooks around each subtest too. */
export class NodeTests {
  #running = new Map<RunningTest, NodeContext>();

  start(node: NodeContext): void {
    const failure = () =>
      node.error ? { error: node.error.cause ?? node.error, file: node.filePath, title: node.name } : undefined;
    // It does not show whether a test's function is over, so no reset excuses an unused strict stub.
    const start = { bodyIsOver: (): boolean => true, failure };
    const test = this.#parentOf(node)?.startSubtest(start) ?? lifecycle.startTest(start);
    const isSkipped = watchSkip(node);
    this.#running.set(test, node);
    const end = (): Promise<void> | void => {
      if (!this.#running.delete(test)) return;
      return endTest(test, !node.error && !isSkipped(), isSkipped() ? noop : (note) => showNote(node, note));
    };
    // `after` hooks run after every afterEach, in the order they were added. So one added now runs last of all.
    node.after(() => {
      if (node.signal.aborted) return end();
      node.after(end);
      // A hook that throws stops the later ones. The signal is aborted once the test is over, either way.
      node.signal.addEventListener("abort", () => void (this.#running.delete(test) && test.endFailed()));
    });
  }

  /** The innermost running test whose full name is a prefix of this one's. */
  #parentOf({ fullName }: NodeContext): RunningTest | undefined {
    const outer = [...this.#running].filter(([, node]) => fullName?.startsWith(`${node.fullName} > `));
    return outer.pop()?.[0];
  }
}
