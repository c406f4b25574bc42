// Ties the spies that a test's source names to those that Stubito recorded.

import type { Node } from "@babel/types";
import type { CallRecord, MemberRecord } from "../model/diagnosis.ts";
import { type Failure, keyName } from "./failure.ts";
import { SUSPECTS } from "./limits.ts";
import { makerAt } from "./syntax/locate.ts";
import { importOf } from "./syntax/modules.ts";
import { readsOf, valueGivenTo, variableOf, writesOf } from "./syntax/scope.ts";
import {
  calleeName,
  dottedName,
  isCall,
  isMember,
  keyOf,
  lastName,
  linksOf,
  nodesIn,
  parentOf,
  stringOf,
  textOf,
  uncast,
  withCasts,
} from "./syntax/tree.ts";
import { checksIn, mayRunFor, testAround } from "./test-source.ts";
import { rootName } from "./wording.ts";

/** The spy whose calls the failed line checks or reads, as the test writes it. */
export function checkedSpy({ check, stack: [failed], symptom }: Failure): Node | undefined {
  if (check && symptom.kind === "assertion" && /^verify$|Called|^called/.test(check.matcher))
    return check.subject && bare(check.subject);
  const read = symptom.kind === "crash" ? failed : check?.subject;
  return read && spyBehind(read, 0);
}

/** Whether the test checks that a member gets no call at all. */
export function isForbidden(member: MemberRecord, failure: Failure): boolean {
  return (failure.test ? checksIn(failure.test) : []).some((check) => {
    if (!check.subject || !check.isNegated || !/^to(?:HaveBeen|Be)Called$/.test(check.matcher)) return false;
    const members = membersAt(bare(check.subject), failure);
    return members.length === 1 && members[0] === member;
  });
}

/** Whether the test checks the arguments of a call's spy, and each such check has a text that this call lacks. */
export function wantsOtherArguments({ member, text }: CallRecord, failure: Failure): boolean {
  const checks = (failure.test ? checksIn(failure.test) : []).filter(
    ({ subject, matcher, isNegated }) =>
      subject && !isNegated && matcher.endsWith("CalledWith") && membersAt(bare(subject), failure).includes(member),
  );
  const isLacking = (node: Node): boolean => !!stringOf(node) && !text.includes(JSON.stringify(stringOf(node)));
  return !!checks[0] && !text.includes("…") && checks.every(({ wanted }) => nodesIn(wanted).some(isLacking));
}

/** `save`, for `save.mock.calls[0][0]` or for a variable that is taken from it. */
function spyBehind(expression: Node, depth: number): Node | undefined {
  const links = linksOf(expression);
  const mock = links.findIndex((link) => isMember(link) && keyOf(link) === "mock");
  if (mock > 0) return bare(links[mock - 1]!);
  let target =
    depth < 3 ? (variableOf(links[0]) ?? (expression.type.endsWith("Pattern") ? expression : undefined)) : undefined;
  while (target && /Pattern$|^ObjectProperty$/.test(parentOf(target).type)) target = parentOf(target);
  const value = target && valueGivenTo(target);
  return value && spyBehind(value, depth + 1);
}

/** `find`, for `vi.mocked(find)`. */
export function bare(expression: Node): Node {
  const node = uncast(expression);
  return isCall(node) && calleeName(node) === "mocked" && node.arguments[0] ? bare(node.arguments[0]) : node;
}

/** The names that the code under test may call a spy by: `exec`, for the `execMock` of `{ exec: execMock }`. */
export function aliasesOf(expression: Node, failure: Failure, depth = 0): string[] {
  const isLive = (at: Node): boolean => mayRunFor(testAround(expression) ?? failure.test, at);
  const node = bare(expression);
  if (isCall(node)) {
    const spied = linksOf(node).find((link) => calleeName(link) === "spyOn");
    const key = isCall(spied) && stringOf(spied.arguments[1]);
    return key ? [key] : [];
  }
  const variable = variableOf(node);
  const own = [lastName(node), variable && importOf(variable)?.name].flatMap((name) => name ?? []);
  if (!variable || depth > 2) return own;
  const values = writesOf(variable).flatMap((target) => (isLive(target) && valueGivenTo(target)) || []);
  const keys = readsOf(variable).flatMap((read) => (isLive(read) && keyGivenTo(read)) || []);
  return [...own, ...keys, ...values.flatMap((value) => aliasesOf(value, failure, depth + 1))];
}

/** The property or attribute that an expression is the value of. */
export function keyGivenTo(value: Node): string | undefined {
  const parent = parentOf(withCasts(value));
  if (parent.type === "ObjectProperty") return keyOf(parent);
  if (parent.type === "AssignmentExpression") return lastName(parent.left);
  const attribute = parent.type === "JSXExpressionContainer" ? parentOf(parent) : undefined;
  return attribute?.type === "JSXAttribute" ? textOf(attribute.name) : undefined;
}

/** The call that made a member, or the mock that it belongs to. */
export function makerOf({ origin, isRunners, key }: MemberRecord, { project }: Failure): Node | undefined {
  const at = project.nodeAt(origin);
  return at && makerAt(at, isRunners && key ? "spyOn" : "fn");
}

/** The members that an expression may be. Where the source cannot tell, they are all those with its key. */
export function membersAt(expression: Node, failure: Failure): MemberRecord[] {
  const { record, definitions } = failure;
  const members = [...record.members, ...record.sharedMembers];
  const madeBy = (node: Node, candidates: MemberRecord[]): MemberRecord[] => {
    const makers = definitions.of(node).flatMap(linksOf).filter(isCall);
    return makers[0] ? candidates.filter((member) => makers.some((maker) => maker === makerOf(member, failure))) : [];
  };
  const functions = members.filter(({ key, isRunners }) => key === undefined || isRunners);
  const made = madeBy(expression, functions);
  if (made[0]) return made;
  const aliases = aliasesOf(expression, failure);
  const keyed = members.filter((member) => aliases.includes(keyName(member)));
  // A spy with another name is known by the one that the code calls it by.
  const isCalledSo = (call: CallRecord): boolean =>
    call.member.isRunners && aliases.includes(calleeName(failure.nodeOf(call))!);
  const alike = keyed[0]
    ? keyed
    : [
        ...new Set(
          failure.calls
            .slice(-SUSPECTS)
            .filter(isCalledSo)
            .map(({ member }) => member),
        ),
      ];
  const read = isMember(expression) ? uncast(expression.object) : undefined;
  const holder = isCall(read) && calleeName(read) === "verify" ? read.arguments[0] : read;
  const written = holder ? `.${dottedName(holder)}.${lastName(expression)}` : `.${lastName(expression)}`;
  const named = alike.filter(({ name }) => written.endsWith(`.${name}`));
  if (named[0]) return named;
  const owned = holder ? madeBy(holder, alike) : [];
  if (owned[0]) return owned;
  // A container of dependencies hands back a mock that was made under another name.
  if (definitions.of(holder).some((value) => ["get", "inject", "resolve"].includes(calleeName(value)!))) return alike;
  // A mock whose name is another variable of the test is not this one.
  const isAnothers = (member: MemberRecord): boolean =>
    member.name.includes(".") &&
    !!member.origin &&
    failure
      .named(rootName(member))
      .some((id) => variableOf(id) === id && id !== variableOf(linksOf(holder ?? expression)[0]));
  return alike.filter((member) => !isAnothers(member));
}
