// A test gave a runner's spy no answer of its own. So the call got one that was meant for other tests, or ran the real
// code. Most tests do that on purpose, so it is blamed only where the test breaks its neighbours' habit.

import type { Node } from "@babel/types";
import type { CallRecord } from "../../model/diagnosis.ts";
import { stubCode, type Verb } from "../advice.ts";
import { type Failure, keyName } from "../failure.ts";
import { usesOf } from "../flow/uses.ts";
import { type Scales, type Suspect, Weight } from "../flow/weigh.ts";
import { type Habit, rankOf } from "../habits.ts";
import { makerOf } from "../spies.ts";
import { callCounts, isSlightlyOff, lacksError } from "../symptom.ts";
import { readsOf, targetOf, variableOf } from "../syntax/scope.ts";
import { contains } from "../syntax/tree.ts";
import { checkAround } from "../test-source.ts";
import { callLine } from "../wording.ts";
import { weighAsMeantToFail } from "./meant-to-fail.ts";
import { isPromised } from "./missing-stub.ts";

/** The share of its neighbours that must stub a spy, if its result is known to lead to the failure, and if it is not. */
const SOME = 0.22;
const MOST = 0.7;

/** The calls that something other than the test answered. */
export function sharedAnswers(failure: Failure, scales: Scales): Suspect[] {
  const isShared = ({ member, answeredBy }: CallRecord): boolean =>
    member.isRunners && (answeredBy === "answer" || answeredBy === "real");
  return failure.latestByPlace(isShared).flatMap(([node, call]) => {
    const habit = scales.habits.of(call);
    const isReal = call.answeredBy === "real";
    if ((habit.isOwn && !habit.ranOut) || scales.isUnwanted(call) || !(isReal || habit.stubbing > 0)) return [];
    const byError = habit.failing > 0 ? weighAsMeantToFail(call, node, failure, scales) : Weight.none;
    const weight = Math.max(byError, weigh(call, node, habit, failure, scales));
    const lines = (): string[] => {
      const verbs: Verb[] = weight === byError ? ["thenThrow", "thenReject"] : ["thenReturn", "thenResolve"];
      const got = habit.isLeftOver ? "got one that an earlier test left behind" : "got one that the tests share";
      const { stubbing, neighbours } = habit;
      return [
        `Stubito: ${habit.ranOut ? "this test's once-answers had run out" : "this test gives a spy no answer"}, so the call ${isReal ? "ran the real code" : got}.`,
        callLine(call, failure),
        ...(stubbing && !habit.ranOut ? [`Tests beside it that give their own: ${stubbing} of ${neighbours}.`] : []),
        `Stub it: ${stubCode(call, verbs[Number(isPromised(node))]!, failure)}`,
      ];
    };
    return { weight, rank: () => rankOf(habit, weight === byError) - 1, member: call.member, lines };
  });
}

function weigh(call: CallRecord, node: Node, habit: Habit, failure: Failure, scales: Scales): number {
  const { symptom, stack, calls } = failure;
  const share = habit.stubbing / habit.neighbours || 0;
  const isReal = call.answeredBy === "real";
  const message: unknown = call.threw && (call.value as Error | undefined)?.message;
  // The error came from a library or a built-in, where there is nothing to fix but the stub.
  if (message && symptom.got.includes(String(message)) && (isReal ? contains(node, stack[0]) : share >= MOST))
    return Weight.likely;
  if (symptom.kind === "crash" && share < MOST) return Weight.none;
  const uses = usesOf(
    node,
    { tie: "derived", truth: typeof call.value === "boolean" ? call.value : undefined },
    failure,
  );
  if (symptom.kind === "timeout") {
    const isWaitedFor = isReal ? call === calls.at(-1) && isPromised(node) : share >= MOST && !!uses[0];
    return isWaitedFor ? Weight.possible : Weight.none;
  }
  if (!isReal && !couldGive(call, failure)) return Weight.none;
  const evidence = scales.weigh(uses);
  const isExpected = isReal ? isIdle(call, failure) || share >= MOST : habit.stubbing > 1 && share >= SOME;
  if (evidence >= (isExpected ? Weight.possible : isReal ? Infinity : Weight.likely)) return Weight.possible;
  const isFarOff = symptom.kind === "assertion" && !isSlightlyOff(symptom);
  return !isReal && !habit.ranOut && share >= MOST && habit.stubbing > 2 && isFarOff && uses[0]
    ? Weight.possible
    : Weight.none;
}

/** Whether what a check got is nothing much, or has a part of this answer in it. Otherwise it came from elsewhere. */
function couldGive({ value }: CallRecord, { symptom, record }: Failure): boolean {
  const { had, wanted } = callCounts(symptom);
  if (symptom.kind !== "assertion" || lacksError(symptom) || had === 0 || (!!wanted && had !== wanted)) return true;
  const parts = symptom.got.replaceAll(/"[^"\n]*": /g, "").match(/\b(?:true|false|\d+)\b|(?<=")\W{0,9}\w[^"\n]*(?=")/g);
  const answer = record.print(value);
  return !parts || value === undefined || parts.some((part) => answer.includes(part));
}

/** Whether the test itself spies on a method, and then neither stubs nor checks the spy. */
function isIdle({ member }: CallRecord, failure: Failure): boolean {
  const maker = makerOf(member, failure);
  if (!contains(failure.test, maker)) return false;
  const variable = variableOf(targetOf(maker!));
  if (variable) return readsOf(variable).every((read) => !checkAround(read));
  return !failure.testFile!.names.get(keyName(member))?.some((id) => contains(failure.test, id) && checkAround(id));
}
