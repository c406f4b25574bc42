// A walk, told as what happens to spies.

import ts from "typescript";
import type { Reference } from "../names/references.ts";
import { isAccess, unwrap } from "../names/syntax.ts";
import type { Reset, TestFile } from "../transformer.ts";
import type { Listener, Step } from "./step.ts";
import type { Value } from "./values.ts";
import { walk } from "./walk.ts";

/** What a library's model of its spies is told. */
export interface SpyListener extends Omit<Listener, "step"> {
  /** A call of an old library's export. */
  library?(reference: Reference, step: Step): void;
  /** A method of a chain that starts at `start`, which is the result of an old library's `when` or `calledWith`. */
  link?(start: Value, step: Step): void;
  /** The runner's `mockReturnValue` or another lasting answer. */
  answer?(spy: Value, step: Step): void;
  /** The runner's `mockReturnValueOnce` or another once-answer. */
  onceAnswer?(spy: Value, step: Step): void;
  /** With no `spy`, it is for all of them. With no `step`, the runner's config does it. */
  reset?(kind: Reset, spy: Value | undefined, step: Step | undefined): void;
  /** Any other call of the runner's, such as `spyOn` or `expect`, and mock-extended's `calledWith`. */
  other?(step: Step): void;
  /** A call that may reach any spy: the code under test, for all that is known. */
  run?(step: Step): void;
}

const LASTING = /^(?:mock(?:Implementation|Re(?:turn|solved|jected)Value|ReturnThis|Throw)|withImplementation)$/;
const ONCE = /^mock(?:Implementation|Re(?:turn|solved|jected)Value|Throw)Once$/;
const SETS_UP = /^(?:mock[A-Z]\w+|default[A-Z]\w+|then[A-Z]\w+|(?:c|expectC)alledWith|fn|spyOn|mocked)$/;
const HOOK = /^(?:before|after)(?:Each|All)?$/;
const RESETS = new Map<string | undefined, Reset>([
  ["mockClear", "clear"],
  ["mockReset", "reset"],
  ["mockRestore", "restore"],
  ["clearAllMocks", "clear"],
  ["resetAllMocks", "reset"],
  ["restoreAllMocks", "restore"],
]);

/** Walks a file for one library's model. */
export function followSpies(file: TestFile, listener: SpyListener): void {
  const reset = (kind: Reset, spy?: Value, step?: Step): void => {
    // Before version 30, Jest's restoreAllMocks also resets the spies that it has nothing to restore for.
    if (kind === "restore" && (spy || (file.runner === "jest" && (file.runnerMajor ?? 30) < 30)))
      listener.reset?.("reset", spy, step);
    listener.reset?.(kind, spy, step);
  };
  walk(file, {
    read: (...facts) => listener.read?.(...facts),
    endTest: (test) => listener.endTest?.(test),
    startTest(test) {
      listener.startTest?.(test);
      for (const kind of file.beforeEachTest) reset(kind);
    },
    step(step) {
      const { call, callee, method = "", receiver } = step;
      const reference = referenceOf(file, step);
      const start = receiver && startOf(file, receiver);
      // mock-extended's reset calls that of each spy in a mock, whichever library has stubbed it.
      const members =
        reference?.name === "mockReset" && step.args[0]
          ? step.args[0].withMembers(reference.module === "jest-mock-extended")
          : [];
      for (const member of members) reset("reset", member, step);
      if (reference) listener.library?.(reference, step);
      else if (start) listener.link?.(start, step);
      else if (receiver && LASTING.test(method)) listener.answer?.(receiver, step);
      else if (receiver && ONCE.test(method)) listener.onceAnswer?.(receiver, step);
      else if (RESETS.has(method)) reset(RESETS.get(method)!, method.startsWith("mock") ? receiver : undefined, step);
      else if (SETS_UP.test(method) || isRunners(callee)) listener.other?.(step);
      else if (!isInSetUp(file, call)) listener.run?.(step);
    },
  });
}

/** The old library's export that a step calls, or that its hook is given. */
function referenceOf({ names }: TestFile, { call }: Step): Reference | undefined {
  const { expression, arguments: args } = call;
  const isHook = args.length === 1 && ts.isIdentifier(expression) && HOOK.test(expression.text);
  return names.referenceAt(isHook ? args[0]! : expression);
}

function isRunners({ owner, root }: Value): boolean {
  return root.key === "expect" || /^(?:jest|vi)$/.test(owner?.key ?? "");
}

function startOf(file: TestFile, value: Value): Value | undefined {
  const { node, callee } = value;
  if (!callee || !node || !ts.isCallExpression(node)) return undefined;
  const name = file.names.calleeOf(node)?.name;
  if (name !== undefined) return /^(?:when|verify|capture)$/.test(name) ? value : undefined;
  return (callee.owner && startOf(file, callee.owner)) ?? (callee.key === "calledWith" ? value : undefined);
}

/** Whether a call only makes a part of a stub or of a check, as `m.f(1)` does in `when(m.f(1))`. */
function isInSetUp({ names }: TestFile, call: ts.Node): boolean {
  for (let node = call.parent; !ts.isStatement(node) && !ts.isFunctionLike(node); node = node.parent) {
    if (!ts.isCallExpression(node) || call.pos < node.arguments.pos) continue;
    const callee = unwrap(node.expression);
    const method = isAccess(callee) && ts.isPropertyAccessExpression(callee) ? callee.name.text : "";
    if (names.calleeOf(node) || SETS_UP.test(method) || /^called(?:Before|After)$/.test(method)) return true;
  }
  return false;
}

/** A model's record for each spy or mock. */
export class Records<Record> {
  readonly #records = new Map<Value, Record>();
  /** Those that the running test can reach: the ones that it has touched, and the ones that no test made. */
  readonly #alive = new Map<Value, Record>();
  readonly #create: (value: Value) => Record;

  constructor(create: (value: Value) => Record) {
    this.#create = create;
  }

  of(value: Value): Record {
    if (!this.#records.has(value)) this.#records.set(value, this.#create(value));
    const record = this.#records.get(value)!;
    this.#alive.set(value, record);
    return record;
  }

  find(value: Value | undefined): Record | undefined {
    return value && this.#records.has(value) ? this.of(value) : undefined;
  }

  /** The record of one value or, with none, all that are alive. */
  alive(value?: Value): Record[] {
    return value ? [this.of(value)] : [...this.#alive.values()];
  }

  all(): Record[] {
    return [...this.#records.values()];
  }

  endTest(): void {
    for (const value of this.#alive.keys()) if (value.test !== undefined) this.#alive.delete(value);
  }
}
