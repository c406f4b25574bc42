import type { Member } from "../model/records.ts";
import { state } from "../runtime/state.ts";

/** Whether the runner made this spy, so that it may have an original of its own. */
export function isAdopted(member: Member): boolean {
  return member.madeByRunner;
}

/** Whether the engine sees the member's calls before the native spy does. */
export function hasProxy(member: Member): boolean {
  return member.proxy !== member.native;
}

/** Whether a member has been given an answer, by a stub or by the runner's methods, or leads to one that has. */
export function isStubbed(member: Member): boolean {
  const { raw, dispatcher, implementation, once, preset } = member.interceptor;
  const current = raw.getMockImplementation();
  // No implementation means that a reset has dropped the stubs, though Jest has not said so.
  const own = current === dispatcher ? implementation : current;
  if (current && ((own && own !== preset?.implementation) || once.length > 0)) return true;
  if (current ? member.stubs?.entries.length : once.length) return true;
  return leadsToStubs(member) || state.mocks.get(member.proxy)?.hasContent() === true;
}

/** Whether any deep mock that a member's calls have returned has been stubbed. */
export function leadsToStubs({ deep }: Member): boolean {
  return deep?.results(true).some(isStubbed) === true;
}

/** The members that a deep pattern stands for. Any other member stands for itself. */
export function instancesOf(member: Member): Member[] {
  return member.deep?.instances() ?? [member];
}
