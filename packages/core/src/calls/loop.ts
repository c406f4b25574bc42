// A long loop over fixed answers. Its calls keep no line and run none of the user's code, so all that `when` could
// take back is the latest. Each takes over the record of the one before it, and the engine allocates nothing.

import { CALLS_WITH_A_LINE } from "../limits.ts";
import type { Args } from "../values/snapshot.ts";
import { flow } from "./last-call.ts";
import { type Member, registry } from "./member.ts";
import { callRecorder } from "./runner-quirks.ts";
import { answerAt, exactStub } from "./stub-table.ts";
import type { Trace } from "./trace.ts";

/** Makes a call of our own spy, if it is of this kind, and gives its record. */
export function repeat(member: Member, receiver: unknown, args: Args): Trace | undefined {
  const trace = flow.last as Trace | undefined;
  const { native, wiring } = member;
  // Once the user has had a spy's own methods, something else may answer in the dispatcher's place.
  if (!trace?.isSpare || flow.active || wiring.isExposed) return undefined;
  const stub = exactStub(member, args);
  const answer = stub && answerAt(stub, stub.uses + 1);
  if (!stub || !answer?.isFixed) return undefined;
  const { calls } = native.mock;
  const index = calls.length;
  const log = calls === trace.log.calls ? trace.log : registry.logs.get(calls);
  if (index < CALLS_WITH_A_LINE || log?.known.length !== index || log.inUse) return undefined;

  wiring.ready = answer;
  trace.result = (log.recordCall ??= callRecorder(native))(receiver, args);
  wiring.ready = undefined;
  const { call } = trace;
  stub.uses++;
  log.known.push((call.stub = stub));
  flow.lastOrder = call.order = log.orders[log.orders.length - 1]!;
  call.member = member;
  call.receiver = receiver;
  call.args = args;
  trace.log = log;
  trace.index = index;
  return trace;
}
