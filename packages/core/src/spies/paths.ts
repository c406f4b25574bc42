import { rollBackPath } from "../calls/position.ts";
import { callText, nameOf } from "../calls/text.ts";
import type { ActiveCall } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import { misuse } from "../printing/errors.ts";
import { nameAsMethod } from "./function-methods.ts";

/**
 * Takes back the calls inside the parentheses at `site` that only led to the mock being stubbed or verified. An
 * instance that was constructed there is refused, since the code under test can never have it.
 */
export function takeBackPath(last: ActiveCall | undefined, site: Site, adjacent: boolean): void {
  rollBackPath(last, site, adjacent);
  for (let step = last; step?.undone; step = step.previous) nameAsMethod(step.call.member);
  if (!last?.undone || !last.newTarget || last.call.stub || last.call.ledTo || last.ranUserCode) return;
  const type = nameOf(last.call.member);
  throw misuse(
    `new ${callText(last.call)} makes a new mock, which the code under test does not have.`,
    `Use ${type}.prototype for every instance, or ${type}.mock.instances[0] for one that the code made.`,
  );
}
