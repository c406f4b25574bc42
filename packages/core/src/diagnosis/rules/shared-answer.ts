// A test gave a spy no answer of its own, or too few. So the call got one that was meant for something else,
// or ran the real code. Most tests do that on purpose, so it is blamed only where something more speaks against it.

import type { Node } from "@babel/types";
import type { CallRecord } from "../../model/diagnosis.ts";
import { stubCode, type Verb } from "../advice.ts";
import { type Failure, keyName } from "../failure.ts";
import { isPromised } from "../flow/promises.ts";
import { weighResult } from "../flow/unanswered.ts";
import { usesOf } from "../flow/uses.ts";
import { type Scales, type Suspect, Weight } from "../flow/weigh.ts";
import { type Habit, MOST, NEARLY_ALL, rankOf, SOME } from "../habits.ts";
import { makerOf, wantsOtherArguments } from "../spies.ts";
import { callCounts, isSlightlyOff, lacksError, sideShowing, textsOnlyIn } from "../symptom.ts";
import { readsOf, targetOf, variableOf } from "../syntax/scope.ts";
import { contains, fileOf, placeOf } from "../syntax/tree.ts";
import { checkAround } from "../test-source.ts";
import { callLine } from "../wording.ts";
import { rankAsMeantToFail, weighAsMeantToFail } from "./meant-to-fail.ts";

/** The calls that got an answer which the test did not mean for them. */
export function sharedAnswers(failure: Failure, scales: Scales): Suspect[] {
  // Without the test's source, there is no telling which answers are its own.
  if (!failure.test) return [];
  // Stubito's own stubs go by their arguments, so a shared one is as a rule meant for the call, unless that was to fail.
  const isShared = ({ member, answeredBy }: CallRecord): boolean =>
    member.isRunners
      ? answeredBy === "answer" || answeredBy === "real"
      : answeredBy === "answer" && lacksError(failure.symptom);
  return failure.latestByPlace(isShared).flatMap(([node, call]) => {
    const habit = scales.habits.of(call);
    if ((habit.isOwn && !habit.ranOut && !habit.isShort) || scales.isUnwanted(call)) return [];
    // Then the error comes of what the code asked for, and no other answer would make the test pass.
    if (call.threw && wantsOtherArguments(call, failure)) return [];
    const mayFail = habit.failing >= SOME || lacksError(failure.symptom);
    const byError = mayFail ? weighAsMeantToFail(call, node, failure, scales) : Weight.none;
    const weight = Math.max(byError, weigh(call, node, habit, failure, scales));
    const shouldFail = byError > 0 && weight === byError;
    const verbs: Verb[] = shouldFail ? ["thenThrow", "thenReject"] : ["thenReturn", "thenResolve"];
    const lines = (): string[] => [
      `Stubito: ${causeOf(call, habit)}.`,
      callLine(call, failure),
      ...exampleLine(habit, failure),
      habit.isOwn && !habit.ranOut
        ? "Give it one once-answer for each call, in the order of the calls."
        : `Stub it: ${stubCode(call, verbs[Number(isPromised(node))]!, failure)}`,
    ];
    // A call that got no answer at all is more suspect, unless it is an error that is missing.
    const rank = (): number =>
      shouldFail
        ? rankAsMeantToFail(call, node, failure, scales)
        : rankOf(habit, false) - Number(!lacksError(failure.symptom));
    const isOnlyRival = !weight && !habit.isOwn && decides(call, node, failure, scales);
    return { weight: isOnlyRival ? Weight.possible : weight, isOnlyRival, rank, member: call.member, lines };
  });
}

/** Whether an answer sent the code away from what the test wants. A wrong condition in the code would look the same. */
function decides({ answeredBy, value }: CallRecord, node: Node, failure: Failure, scales: Scales): boolean {
  if (answeredBy !== "answer" || !(typeof value === "boolean" || (value && lacksError(failure.symptom)))) return false;
  return scales.weigh(usesOf(node, { tie: "derived", truth: !!value }, failure)) >= Weight.likely;
}

function causeOf({ answeredBy }: CallRecord, { isOwn, ranOut, isLeftOver }: Habit): string {
  if (isOwn && !ranOut) return "this test gives a spy fewer once-answers than the tests like it, so one may be missing";
  const shared = isLeftOver ? "got one that an earlier test left behind" : "got one that the tests share";
  const lack = ranOut ? "this test's once-answers had run out" : "this test gives a spy no answer";
  return `${lack}, so the call ${answeredBy === "real" ? "ran the real code" : shared}`;
}

function exampleLine({ example, expected }: Habit, { tools }: Failure): string[] {
  return example && expected >= SOME ? [`A test like this one stubs it at ${tools.placeText(placeOf(example))}`] : [];
}

function weigh(call: CallRecord, node: Node, habit: Habit, failure: Failure, scales: Scales): number {
  const { symptom, stack, calls } = failure;
  const isExpected = habit.expected >= MOST;
  const isReal = call.answeredBy === "real";
  const message = call.threw ? String((call.value as Error | undefined)?.message ?? call.value) : undefined;
  const isItsError = message === "" ? !symptom.text.trim() : !!message && symptom.got.includes(message);
  // The error came from a library or a built-in, where there is nothing to fix but the stub. But a fake in the test's
  // file, such as one for `process.exit`, may be meant to throw.
  const isUnmeant =
    symptom.kind === "thrown" && (habit.isLeftOver || !stack[0] || fileOf(stack[0]) !== failure.testFile);
  if (isItsError && (isReal ? !stack[0] || contains(node, stack[0]) : isExpected || isUnmeant))
    return symptom.kind === "thrown" ? Weight.certain : Weight.likely;
  const gaveNothing = symptom.kind === "crash" && !isReal && !call.threw && call.value === undefined;
  if (gaveNothing && weighResult(call, node, failure, scales) === Weight.certain) return Weight.certain;
  if (symptom.kind === "crash" && !isExpected) return Weight.none;
  const truth = typeof call.value === "boolean" ? call.value : undefined;
  const uses = usesOf(node, { tie: "derived", truth }, failure);
  if (symptom.kind === "timeout") {
    const isWaitedFor = isReal ? call === calls.at(-1) && isPromised(node) : isExpected && !!uses[0];
    return isWaitedFor ? Weight.possible : Weight.none;
  }
  // A default may be meant for this call. An answer that was written for another call is not.
  const isMisplaced = habit.isShort || (habit.isLeftOver && (isExpected || habit.ranOut));
  if (!isReal && !isMisplaced && !couldGive(call, failure)) return Weight.none;
  const evidence = scales.weigh(uses);
  if (habit.isLeftOver && isExpected && gaveText(call, failure)) return Weight.possible;
  if (isSlightlyOff(symptom) && evidence < Weight.likely) return Weight.none;
  // Where a check got other arguments, or a value that is not from this answer, the way there would have been found.
  const isOtherError = !!failure.check?.matcher.includes("Throw") && !lacksError(symptom);
  const showsValue = scales.hadOtherArguments || isOtherError || !couldGive(call, failure);
  const isEnoughByHabit = !showsValue && (isMisplaced || habit.expected >= NEARLY_ALL);
  const isUnexplained = (isExpected || isMisplaced) && !!uses[0] && (!!evidence || isEnoughByHabit);
  // Only a branch can be tied to an error that never came, so there the evidence counts for more than the habit.
  const isLikely = lacksError(symptom) ? evidence >= Weight.likely : isExpected && isUnexplained && !!evidence;
  if (isLikely) return Weight.likely;
  const isDoubtful = habit.expected >= SOME || habit.isLeftOver || habit.ranOut || (isReal && isIdle(call, failure));
  return isUnexplained || (isDoubtful && evidence) ? Weight.possible : Weight.none;
}

/** Whether a check got a text that it did not want, and that is in this answer. */
function gaveText({ value }: CallRecord, { symptom, record }: Failure): boolean {
  const texts = textsOnlyIn(symptom.got, symptom.wanted).map((quoted) => quoted.slice(1, -1));
  return texts.some((text) => text.length >= 4 && record.print(value).includes(text));
}

/** Whether what a check got is nothing much, or has a part of this answer in it. Otherwise it came from elsewhere. */
function couldGive({ value }: CallRecord, { symptom, record }: Failure): boolean {
  const { had, wanted } = callCounts(symptom);
  if (symptom.kind !== "assertion" || lacksError(symptom) || had === 0 || (!!wanted && had !== wanted)) return true;
  const parts = symptom.got
    .replaceAll(/"[^"\n]*": /g, "")
    .match(/\b(?:true|false|[1-9]\d*)\b|(?<=")\W{0,9}\w[^"\n]*(?=")/g);
  const answer = record.print(value);
  return (
    !parts ||
    value === undefined ||
    sideShowing(symptom, answer) === "got" ||
    parts.some((part) => answer.includes(part))
  );
}

/** Whether the test or a hook spies on a method, and nothing checks the spy. Then it was made to be stubbed. */
function isIdle({ member }: CallRecord, failure: Failure): boolean {
  const maker = makerOf(member, failure);
  if (!maker || !failure.mayRun(maker)) return false;
  const variable = variableOf(targetOf(maker));
  if (variable) return readsOf(variable).every((read) => !checkAround(read));
  return !failure.testFile!.names.get(keyName(member))?.some((id) => checkAround(id));
}
