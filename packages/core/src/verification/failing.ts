// Where a failed verification leaves this folder.

import { instancesOf } from "../calls/member.ts";
import { noteUse, testRecordOf } from "../calls/test-record.ts";
import { max } from "../intrinsics.ts";
import type { Failure } from "../model/checks.ts";
import type { Call } from "../model/records.ts";
import { type FailureText, verificationError } from "../printing/errors.ts";
import { describeFailure } from "../report/index.ts";
import { currentTest } from "../runtime/scopes.ts";
import { state } from "../runtime/state.ts";
import { findMatches } from "../spies/finders.ts";

/** The words for a failure. If calls were lacking, the test's record notes that, in case they still come. */
export function reportFailure(failure: Failure): FailureText {
  const text = describeFailure(failure);
  const test = currentTest();
  if (!test || failure.kind !== "count" || failure.matched.length >= failure.check.mode.min) return text;
  const { subject, wanted, mode } = failure.check;
  const testRecord = testRecordOf(test);
  const checkedAt = max(state.progress.lastOrder, failure.calls.at(-1)?.order ?? 0);
  const lacked = (call: Call): boolean =>
    call.order > checkedAt &&
    instancesOf(subject.member).includes(call.member) &&
    findMatches([call], wanted).calls.length > 0;
  noteUse(subject.member);
  if (!mode.wait) testRecord.missed = { title: text.message.split("\n")[0]!, lacked };
  return text;
}

/** Throws a failure as a `VerificationError`. */
export function fail(failure: Failure): never {
  throw verificationError(reportFailure(failure));
}
