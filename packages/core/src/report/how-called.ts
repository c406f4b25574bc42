// What a failure adds when the check asked for `new`, or for one `this`.

import { callSection, callText, located, section } from "../calls/text.ts";
import type { Check } from "../model/checks.ts";
import { print } from "../printing/print.ts";
import { interactionsOf } from "../spies/finders.ts";
import { isInteraction } from "../spies/targets.ts";

/** The member's calls that did not count because of how they were made. */
export function otherwiseCalled({ subject }: Check): string[] {
  const { member, receiver, madeWith } = subject;
  if (!madeWith) return [];
  const calls = interactionsOf([{ member, receiver }]).filter((call) => !isInteraction(call, subject));
  if (madeWith === "new") return ["Only constructions count.", ...callSection("Called without new", calls)];
  return [
    `Wanted this: ${print(madeWith.self)}, that very value`,
    ...section(
      "Called on another",
      calls,
      (call) => `${located(callText(call), call.site)}  (this: ${print(call.receiver)})`,
    ),
  ];
}
