// Of two lasting stubs that match a call, jest-when takes the older and Stubito the newer. But jest-when drops the older
// one if its arguments equal the newer one's, and there an `expect.…` matcher equals whatever it matches.

import ts from "typescript";
import { isAccess } from "../../names/syntax.ts";
import { scopeOf, shareATest } from "../../names/test-scopes.ts";
import type { TestFile } from "../../transformer.ts";
import { bare, calleeName, runOf } from "../called-with/chains.ts";
import { isSameList, isSameText, kindOf, mayOverlap } from "../called-with/overlap.ts";
import { markDropped } from "./dropping.ts";
import type { Obstacle, Stub, Stubbing } from "./read.ts";

/** What keeps one spy's answers as they were. */
export interface Order {
  /** The chains whose stubs are written last to first. */
  reversed: Stubbing[];
  /** The statements that are. */
  runs: ts.Node[][];
  obstacles: Obstacle[];
}

/** A lasting stub, with its chain and its arguments. */
export interface Placed {
  stubbing: Stubbing;
  stub: Stub;
  args: readonly ts.Expression[];
}

const ADVICE = {
  refuses: "expectCalledWith refuses the calls that another stub is for. Use calledWith, and verify(spy)(…).",
  dropped:
    "jest-when drops an older stub whose matcher accepts these arguments, and Stubito keeps it. Write both with .thenReturn(…), or remove the older one.",
  shadowed:
    "An older stub may match the same calls. jest-when prefers that one, and Stubito the newer: write the one that must win last.",
};

/** Compares each pair of a spy's lasting stubs, and marks those that are replaced. */
export function judgeOrder(file: TestFile, spy: Stubbing[], all: Stubbing[]): Order {
  const order: Order = { reversed: [], runs: [], obstacles: [] };
  const lasting = spy.flatMap((stubbing) =>
    stubbing.stubs
      .filter(({ calledWith, answers }) => calledWith && answers.some(({ isOnce }) => !isOnce))
      .map((stub) => ({ stubbing, stub, args: stub.calledWith!.call.arguments })),
  );
  for (const [index, newer] of lasting.entries()) {
    for (const older of lasting.slice(0, index)) {
      if (!shareATest(older.stubbing.call, newer.stubbing.call)) continue;
      if (isRenewed(file, older.stubbing, newer.stubbing)) continue;
      const conflict = conflictOf(file, older, newer);
      if (conflict === "dropped" && markDropped(file, older, newer, spy)) continue;
      if (!conflict || (conflict === "shadowed" && reverse(order, older, newer, spy, all))) continue;
      order.obstacles.push({ node: newer.stubbing.call, advice: ADVICE[conflict] });
    }
  }
  return order;
}

/** Whether the spy is reset or made anew between two stubs, in the block of the newer. */
function isRenewed(file: TestFile, older: Stubbing, newer: Stubbing): boolean {
  const block = ts.findAncestor(newer.call, ts.isBlock) ?? file.source;
  const isSpy = (node: ts.Expression): boolean => isSameText(bare(node), bare(newer.spy));
  const renews = ({ expression: node }: ts.ExpressionStatement): boolean => {
    if (ts.isBinaryExpression(node)) return isSpy(node.left);
    if (!ts.isCallExpression(node)) return false;
    if (file.names.calleeOf(node)?.name === "resetAllWhenMocks") return true;
    return calleeName(node) === "mockReset" && isAccess(node.expression) && isSpy(node.expression.expression);
  };
  return block.statements.some(
    (one) => ts.isExpressionStatement(one) && one.pos >= older.end.end && one.end <= newer.call.pos && renews(one),
  );
}

function conflictOf(file: TestFile, older: Placed, newer: Placed): keyof typeof ADVICE | undefined {
  const refuses = [older, newer].some(({ stub }) => stub.calledWith!.name === "expectCalledWith");
  if (isSameList(older.args, newer.args)) {
    older.stub.isReplaced ||= scopeOf(older.stubbing.call)?.call === scopeOf(newer.stubbing.call)?.call;
    // Each call of a helper makes another predicate, and those are never equal.
    const isAnother = older.args.some((one) => kindOf(file, one) === "predicate" && one.getText().endsWith(")"));
    const answersOf = ({ stub }: Placed) => stub.answers.flatMap(({ link }) => link.call.arguments);
    return isAnother && !isSameList(answersOf(older), answersOf(newer)) ? "shadowed" : undefined;
  }
  if (refuses && older.args.length === newer.args.length) return "refuses";
  if (!mayOverlap(file, older.args, newer.args)) return undefined;
  if (older.args.length !== newer.args.length) return "shadowed";
  const pairs = older.args.flatMap((one, place) =>
    isSameText(one, newer.args[place]!) ? [] : [`${kindOf(file, one)} ${kindOf(file, newer.args[place]!)}`],
  );
  if (pairs.some((pair) => /predicate|matcher matcher/.test(pair))) return "shadowed";
  return pairs.includes("matcher literal") ? "dropped" : undefined;
}

/** Has the stubs of the block that holds both written in reverse, if that changes nothing else. */
function reverse(order: Order, older: Placed, newer: Placed, spy: Stubbing[], all: Stubbing[]): boolean {
  if (order.reversed.includes(older.stubbing) && runOf([older.stubbing, newer.stubbing], all)) return true;
  const isOneChain = older.stubbing === newer.stubbing;
  const chains = spy.filter((one) => one === older.stubbing || runOf([one, older.stubbing].sort(byPlace), all));
  const stubs = chains.flatMap((one) => one.stubs);
  const lists = stubs.map(({ calledWith }) => calledWith?.call.arguments);
  const isRepeated = lists.some((list, index) =>
    lists.slice(0, index).some((other) => (list && other ? isSameList(list, other) : list === other)),
  );
  const onceCount = stubs.filter(({ answers }) => answers.some(({ isOnce }) => isOnce)).length;
  if (!(isOneChain || chains.includes(newer.stubbing)) || isRepeated || onceCount > 1) return false;
  if (chains.some(({ resets }) => resets)) return false;
  order.reversed.push(...chains);
  if (chains.length > 1) order.runs.push(runOf(chains, all)!);
  return true;
}

function byPlace(a: Stubbing, b: Stubbing): number {
  return a.call.pos - b.call.pos;
}
