// The engine's one way into the report: a failure goes in as data, and comes out as text.

import type { Failure } from "../model/checks.ts";
import type { FailureText } from "../printing/errors.ts";
import { unstubbedCallFailure, unusedStubsFailure } from "./stub-reports.ts";
import {
  countFailure,
  interactionsFailure,
  lostCallsFailure,
  negatedFailure,
  notOnceFailure,
  notOnlyFailure,
  outOfOrderFailure,
  undecidedFailure,
  unverifiedFailure,
} from "./verifications.ts";

export { notACall } from "./not-a-call.ts";
export { awaitLateCalls, noteFor } from "./notes.ts";

/** Puts a failed check into words. It changes nothing. */
export function describeFailure(failure: Failure): FailureText {
  switch (failure.kind) {
    case "count":
      return countFailure(failure);
    case "outOfOrder":
      return outOfOrderFailure(failure.check, failure.after, failure.calls);
    case "notOnly":
      return notOnlyFailure(failure.check, failure.calls);
    case "notOnce":
      return notOnceFailure(failure.check, failure.calls);
    case "negated":
      return negatedFailure(failure.check, failure.calls);
    case "undecided":
      return undecidedFailure(failure.check, failure.calls);
    case "unverified":
      return unverifiedFailure(failure.targets, failure.calls, failure.after);
    case "interactions":
      return interactionsFailure(failure.targets, failure.calls);
    case "lostCalls":
      return lostCallsFailure(failure.member);
    case "unusedStubs":
      return unusedStubsFailure(failure.stubs, failure.test);
    case "unstubbedCall":
      return unstubbedCallFailure(failure.call, failure.stubs);
  }
}
