// A test of an error path needs a stub that throws. Without it, nothing is undefined: the code just succeeds.

import type { Node } from "@babel/types";
import type { CallRecord } from "../../model/diagnosis.ts";
import type { Failure } from "../failure.ts";
import { branchBetween, tryAround } from "../flow/branches.ts";
import { parameterReads, referencesTo } from "../flow/callers.ts";
import { isPromised } from "../flow/promises.ts";
import { usesOf } from "../flow/uses.ts";
import { type Scales, textsIn, Weight } from "../flow/weigh.ts";
import { MOST, rankOf, SOME } from "../habits.ts";
import { aliasesOf, checkedSpy } from "../spies.ts";
import { callCounts, lacksError } from "../symptom.ts";
import {
  calleeName,
  callOf,
  fileOf,
  functionAround,
  isFunction,
  keyOf,
  linksOf,
  memberOn,
  nodesIn,
  textOf,
} from "../syntax/tree.ts";

const TITLE_OF_AN_ERROR_PATH = /fail|error|throw|reject|exception/i;

/** The code that would handle an error of a call, and the code that is tried with it. */
interface Catch {
  /** The call that the error would come out of there. */
  at: Node;
  tried: Node;
  handler: Node;
}

/** An error is followed up through this many callers. */
const CALLERS = 3;

function catchesOf(at: Node, failure: Failure, depth = 0): Catch[] {
  for (let link = memberOn(at), next; link && (next = callOf(link)); link = memberOn(next)) {
    const handler = next.arguments[keyOf(link) === "then" ? 1 : 0];
    if (["then", "catch"].includes(keyOf(link)!) && isFunction(handler)) return [{ at, tried: link.object, handler }];
  }
  const statement = tryAround(at);
  if (statement) return [{ at, tried: statement.block, handler: statement.handler! }];
  const fn = depth < CALLERS && fileOf(at) !== failure.testFile ? functionAround(at) : undefined;
  const references = fn ? [...referencesTo(fn, failure), ...parameterReads(fn, failure)] : [];
  const callers = references.flatMap((reference) => callOf(reference) ?? []);
  return callers.slice(0, 10).flatMap((caller) => catchesOf(caller, failure, depth + 1));
}

/** How strongly the test wants what only a failure of this call could bring about. */
export function weighAsMeantToFail(made: CallRecord, call: Node, failure: Failure, scales: Scales): number {
  const { symptom, check, definitions, calls, record, test } = failure;
  if (symptom.kind !== "assertion" || !check || check.isNegated) return Weight.none;
  const values = check.wanted.flatMap((one) => definitions.of(linksOf(one)[0]));
  const wanted = nodesIn([...check.wanted, ...values.filter(({ type }) => type === "NewExpression")]);
  // A handler that has run for another call's error is no sign that this one should have failed.
  if (calls.some(({ threw }) => threw)) return Weight.none;
  const catches = catchesOf(call, failure);
  if (catches.some((caught) => onlyHandlerGives(wanted, caught, failure))) return Weight.likely;
  if (lacksError(symptom) && isForeign(textsIn(wanted)[0], failure)) return Weight.likely;
  const hasError = nodesIn(test ? [test] : []).some(
    (node) => node.type === "NewExpression" && calleeName(node)?.endsWith("Error"),
  );
  const isErrorPath = (): boolean => {
    if (hasError || lacksError(symptom) || TITLE_OF_AN_ERROR_PATH.test(record.title ?? "")) return true;
    return scales.habits.of(made).failing >= MOST;
  };
  const weighCatch = ({ at, handler }: Catch): number => {
    const literals = nodesIn([handler]).flatMap((node) =>
      node.type === "ReturnStatement" && node.argument?.type.endsWith("Literal") ? textOf(node.argument) : [],
    );
    if (literals[0] && !literals.some((text) => wanted.some((node) => textOf(node) === text))) return Weight.none;
    return scales.weigh(usesOf(at, { branch: branchBetween([], [handler], true) }, failure));
  };
  const weight = catches[0] && isErrorPath() ? Math.max(...catches.map(weighCatch)) : Weight.none;
  if (!lacksError(symptom)) return Math.min(weight, Weight.possible);
  // A handler can bring an error about with no `throw` of its own, as by calling a stubbed `process.exit`.
  const isHandled = catches.some(({ at }) => at === call) && isLastAwaited(made, failure);
  const isUsual = hasError && scales.habits.of(made).failing >= SOME;
  return Math.max(Math.min(weight, Weight.likely), isHandled || isUsual ? Weight.possible : Weight.none);
}

/** How likely a call is to be the one that was meant to fail, among several that could have. */
export function rankAsMeantToFail(call: CallRecord, node: Node, failure: Failure, scales: Scales): number {
  const byPlace = (Number(isPromised(node)) + Number(isLastAwaited(call, failure))) / 2;
  return rankOf(scales.habits.of(call), true) + byPlace;
}

/** The last call that the code waited for is as a rule the one that does its work. */
function isLastAwaited(call: CallRecord, failure: Failure): boolean {
  return failure.latestByPlace(() => true).find(([node]) => isPromised(node))?.[1] === call;
}

/** Whether the test wants a text, a class or a call that the handler has, and the tried code has not. */
function onlyHandlerGives(wanted: Node[], { tried, handler }: Catch, failure: Failure): boolean {
  const spy = callCounts(failure.symptom).had === 0 ? checkedSpy(failure) : undefined;
  const marksIn = (nodes: Node[]): string[] => [...textsIn(nodes), ...classesIn(nodes)];
  const has = (block: Node, mark: string): boolean => marksIn(nodesIn([block])).some((own) => own.includes(mark));
  const calls = (block: Node, name: string): boolean => nodesIn([block]).some((node) => calleeName(node) === name);
  return (
    marksIn(wanted).some((mark) => has(handler, mark) && !has(tried, mark)) ||
    (!!spy && aliasesOf(spy, failure).some((name) => calls(handler, name) && !calls(tried, name)))
  );
}

function classesIn(nodes: readonly Node[]): string[] {
  return nodes.flatMap((node) =>
    node.type === "Identifier" && /^[A-Z]\w{4,}/.test(node.name) && node.name !== "Error" ? node.name : [],
  );
}

/** Whether the code under test never writes this message, so that a mock must throw it. */
function isForeign(message: string | undefined, failure: Failure): boolean {
  const { project, testFile } = failure;
  // The rest of a message may be filled in.
  const start = message?.split(" ", 2).join(" ");
  if (!start || !testFile) return false;
  const writes = (path: string): boolean => {
    const file = project.text(path)?.includes(start) ? project.file(path) : undefined;
    const nodes = file ? nodesIn([file.program]) : [];
    project.spend(nodes.length / 10);
    const own =
      file === testFile
        ? nodesIn(nodes.filter((node) => node.type === "ThrowStatement" && failure.mayRun(node)))
        : nodes;
    return textsIn(own).some((text) => text.includes(start));
  };
  return !failure.paths().some(writes);
}
