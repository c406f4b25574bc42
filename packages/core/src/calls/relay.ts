// A call that the engine makes on behalf of another, such as that of a callback.

import type { ActiveCall } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import { state } from "../runtime/state.ts";

/**
 * Runs `job`, which calls `code`. If that is a spy, its call gets the line of the user's call rather than one of ours,
 * and is handed to `onCall`, even if it threw.
 */
export function relay(
  activeCall: ActiveCall,
  code: object,
  job: () => unknown,
  onCall?: (inner: ActiveCall) => void,
): unknown {
  const position = activeCall.nested?.length ?? 0;
  try {
    return job();
  } finally {
    const inner = activeCall.nested?.[position];
    if (inner && inner.call.member === state.members.get(code)) {
      moveSite(inner, activeCall.call.site);
      onCall?.(inner);
    }
  }
}

/** The call may have handed its own line on in turn. */
function moveSite({ call, nested }: ActiveCall, site: Site | undefined): void {
  if (nested && nested[0]!.call.site === call.site) moveSite(nested[0]!, site);
  call.site &&= site;
}

/** Marks a finished call as a second record of another. */
export function markDuplicate({ call, log, index }: ActiveCall, isDuplicate: () => boolean): void {
  const before = call.isDuplicate;
  call.isDuplicate = before ? () => before() || isDuplicate() : isDuplicate;
  if (index >= log.seen) log.known[index] = call;
}
