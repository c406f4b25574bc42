// A once-answer goes to whichever call comes next, which may not be the one that it was written for.

import type { CallRecord } from "../../model/diagnosis.ts";
import type { Failure } from "../failure.ts";
import { usesOf } from "../flow/uses.ts";
import { type Scales, type Suspect, Weight } from "../flow/weigh.ts";
import { SUSPECTS } from "../limits.ts";
import { isSlightlyOff, sideShowing } from "../symptom.ts";
import { callLine, section } from "../wording.ts";

/** The calls that got a once-answer which another test had left unspent. */
export function leakedAnswers(failure: Failure, scales: Scales): Suspect[] {
  const { symptom, calls, record } = failure;
  return failure
    .latestByPlace(({ otherTest }) => !!otherTest)
    .map(([node, call]) => {
      const { member, value, threw, otherTest } = call;
      const shown = record.print(threw ? ((value as Error | undefined)?.message ?? value) : value);
      // A test whose own once-answers were taken too may have been written around the leak.
      const mayRelyOnIt = calls.some((one) => one.member === member && one.isOnce && !one.otherTest);
      const truth = typeof value === "boolean" || value === undefined ? !!value : undefined;
      const bears = (): boolean =>
        !mayRelyOnIt && !isSlightlyOff(symptom) && !!scales.weigh(usesOf(node, { tie: "derived", truth }, failure));
      const lines = (): string[] => [
        "Stubito: a call got a once-answer that another test left unspent.",
        callLine(call, failure),
        ...(otherTest!.name ? [`It was given in the test ${record.print(otherTest!.name)}.`] : []),
        ...section("Its stub", call.stub ? [call.stub] : [], failure.tools, 1),
        "Remove it there if that test does not need it, or reset the mocks between tests. A clear keeps once-answers.",
      ];
      const weight = sideShowing(symptom, shown) === "got" || bears() ? Weight.likely : Weight.none;
      // No test means to use another's once-answer, so this comes before any guess from habit.
      return { weight, rank: () => Infinity, member, lines };
    });
}

/** The spies whose once-answers came in the wrong order: the test got one call's answer, and wanted another's. */
export function swappedAnswers(failure: Failure): Suspect[] {
  const { symptom, record } = failure;
  const own = failure.calls.filter(({ isOnce, otherTest, threw }) => isOnce && !otherTest && !threw).slice(-SUSPECTS);
  const sides = new Map(own[1] && own.map((call) => [call, sideShowing(symptom, record.print(call.value))]));
  const on = (side: string): CallRecord[] => own.filter((call) => sides.get(call) === side);
  return on("got").flatMap((call) => {
    const other = on("wanted").find(({ member }) => member === call.member);
    // One line that takes each answer in turn, as a loop does, shows no order to get wrong.
    if (!other || failure.nodeOf(other) === failure.nodeOf(call)) return [];
    const lines = (): string[] => [
      "Stubito: the test got one call's once-answer, and wants the one that went to another call.",
      ...own
        .filter((one) => one === call || one === other)
        .map((one) => `${callLine(one, failure)}  got ${record.print(one.value)}`),
      "Once-answers go to the calls in the order that they are made. Check that order, or stub each call by its arguments.",
    ];
    return { weight: Weight.likely, rank: () => Infinity, member: call.member, lines };
  });
}
