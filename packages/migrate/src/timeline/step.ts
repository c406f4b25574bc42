import type ts from "typescript";
import type { Value } from "./values.ts";

/** When code runs. A function that nothing in the file calls is `uncalled`, and counts as a test of its own. */
export type Phase = "load" | "beforeAll" | "beforeEach" | "test" | "afterEach" | "afterAll" | "uncalled";

/** Where a walk is. */
export interface Moment {
  /** Counts the tests. It is `undefined` between them. */
  test: number | undefined;
  phase: Phase;
  /** False in a branch, and in a callback that unknown code is given. */
  isSure: boolean;
  /** While another file's code runs, the code of this file that led there. It is a new object each time. */
  visit: { from: ts.Node } | undefined;
}

/** One call of a function whose code is not followed. Its methods work only while a listener has it. */
export interface Step extends Moment {
  call: ts.CallExpression;
  /** The call or, where that is in another file, the code of this file that led to it. */
  place: ts.Node;
  callee: Value;
  /** The method's name, and the object that it is called on. */
  method: string | undefined;
  receiver: Value | undefined;
  args: Value[];
  /** A listener may put a better one here. */
  result: Value;
  /** What an expression would be, if it were written here. */
  valueOf(expression: ts.Expression): Value;
  /** The same, for a path that `pathTo` has given. */
  valueAt(path: string): Value;
  /** A path that names a value here. */
  pathTo(value: Value): string | undefined;
}

/** What follows a walk. */
export interface Listener {
  step(step: Step): void;
  read?(owner: Value, key: string, node: ts.Node, moment: Moment): void;
  startTest?(test: number): void;
  endTest?(test: number): void;
}
