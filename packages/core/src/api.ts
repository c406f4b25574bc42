// The part of the API that is the same on every runner. Each adapter re-exports it whole.

export { captor, type Captor } from "./matching/captor.ts";
export { closeTo, gt, gte, lt, lte } from "./matching/order-matchers.ts";
export { argsThat, argThat } from "./matching/predicates.ts";
export { contains, endsWith, matches, startsWith } from "./matching/text-matchers.ts";
export { lazy } from "./matching/thunks.ts";
export {
  any,
  anyArray,
  anyBigInt,
  anyBoolean,
  anyFunction,
  anyGiven,
  anyNumber,
  anyObject,
  anyRest,
  anyString,
  isNull,
  isUndefined,
  noRest,
  notNull,
} from "./matching/type-matchers.ts";
export { allOf, anyOf, eq, like, not, same } from "./matching/value-matchers.ts";
export { configure } from "./factories/options.ts";
export { partial } from "./factories/partial.ts";
export { restore } from "./factories/spy.ts";
export { MisuseError, VerificationError } from "./printing/errors.ts";
export {
  doAnswer,
  doAnswerOnce,
  doCallback,
  doCallReal,
  doNothing,
  doReject,
  doRejectOnce,
  doResolve,
  doResolveOnce,
  doReturn,
  doReturnOnce,
  doThrow,
  doThrowOnce,
} from "./stubbing/do.ts";
export { when } from "./stubbing/when.ts";
export type { DoChain } from "./types/do-chain.ts";
export type { MockOptions, Unstubbed } from "./types/options.ts";
export type { Stubbing } from "./types/stubbing.ts";
export type {
  InOrder,
  MockingDetails,
  VerificationMode,
  Verifier,
  WaitingMode,
  WaitingVerifier,
} from "./types/verifying.ts";
export { argsOf } from "./verification/args-of.ts";
export { mockingDetails } from "./verification/details.ts";
export { inOrder } from "./verification/in-order.ts";
export { ignoreStubs, verifyNoInteractions, verifyNoMoreInteractions } from "./verification/interactions.ts";
export {
  after,
  atLeast,
  atLeastOnce,
  atMost,
  calls,
  first,
  never,
  once,
  only,
  timeout,
  times,
} from "./verification/modes.ts";
export { clearInvocations, reset } from "./verification/reset.ts";
export { verify } from "./verification/verify.ts";
