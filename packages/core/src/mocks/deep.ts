// A deep mock is a spy and a mock at once. Its members and its results are deep mocks too.

import type { Behind } from "../calls/implementation.ts";
import type { Call } from "../calls/log.ts";
import { isStubbed, type Member, registry } from "../calls/member.ts";
import { type DeepResult, patternsOf } from "../calls/routes.ts";
import { nameOf, withGivenNames } from "../calls/text.ts";
import type { AnyFunction, NativeSpy } from "../host.ts";
import { apply, hasOwn, isReference, noop, ownKeys, setProperty, setPrototypeOf } from "../intrinsics.ts";
import { addEntry, collectBuckets, findNewest } from "../matching/argument-index.ts";
import { commitCaptures, createAttempt } from "../matching/attempt.ts";
import { decide, descend, isMatch } from "../matching/equality.ts";
import { showSameHiddenState } from "../matching/hidden-state.ts";
import { matchesList } from "../matching/match-call.ts";
import { isMatcher } from "../matching/matcher.ts";
import { isRunnersMatcher } from "../printing/print.ts";
import { createMember, createNativeSpy, type MemberSettings } from "../spies/create.ts";
import { type FunctionMethod, isFunctionMethod, meansFunctionMethod } from "../spies/function-methods.ts";
import { isDisposal } from "../spies/probes.ts";
import { state } from "../state/shared.ts";
import type { MockOptions } from "../types/options.ts";
import { asAtCall } from "../values/as-at-call.ts";
import { kindOf } from "../values/kinds.ts";
import { marks } from "../values/marks.ts";
import { type MethodFactory, MockObject } from "./mock-object.ts";
import { MockTraps } from "./traps.ts";
import { unstubbedAnswer } from "./unstubbed.ts";

/** What makes a member answer as its mock's `unstubbed` option says. */
export function behindFor({ unstubbed }: MockOptions, real?: AnyFunction): Behind {
  return { real, answer: unstubbedAnswer(unstubbed), deepResult: unstubbed === "deep" ? deepResult : undefined };
}

/** A deep mock. With no route, it is a root. `prototype` is its class's. */
export function createDeepMock(settings: MemberSettings, prototype?: object, real?: AnyFunction): MockObject {
  const name = (): string => withGivenNames(() => nameOf(member));
  const mock: MockObject = new MockObject(callableStore(prototype), name, settings.options, deepMember);
  const behind = behindFor(settings.options, real);
  const member = createMember(createNativeSpy(settings.name), { ...settings, behind }, new DeepTraps(mock), mock.store);
  mock.self = member;
  mock.origin = settings.origin;
  member.holder ??= member.face;
  mock.register(member.face);
  return mock;
}

/** The spy cannot be the proxy's target: it has properties that a proxy may not hide from a spread. */
function callableStore(prototype: object | undefined): object {
  const store = noop.bind(undefined);
  // A function's `name` and `length` are free to be members.
  Reflect.deleteProperty(store, "name");
  Reflect.deleteProperty(store, "length");
  return prototype ? setPrototypeOf(store, prototype) : store;
}

class DeepTraps extends MockTraps {
  override get(store: object, key: string | symbol, receiver: unknown): unknown {
    const { mock } = this;
    const self = mock.self!;
    if (this.#isSpysOwn(key)) return self.native[key as keyof NativeSpy];
    // Jest's matchers take any function with `calls.all` for a Jasmine spy.
    if (key === "all" && self.key === "calls" && !hasOwn(store, key)) return undefined;
    // Express counts a method's parameters.
    if (key === "length" && self.behind.real && !hasOwn(store, key)) return self.behind.real.length;
    if (patternsOf(self).some(({ face }) => registry.mocks.get(face)?.getters?.has(key))) mock.accessor(key, "getter");
    return super.get(store, key, receiver);
  }

  override set(store: object, key: string | symbol, value: unknown, receiver: unknown): boolean {
    return this.#isSpysOwn(key)
      ? setProperty(this.mock.self!.native, key, value)
      : super.set(store, key, value, receiver);
  }

  override has(store: object, key: string | symbol): boolean {
    return this.#isSpysOwn(key) || super.has(store, key);
  }

  /** `mockReturnValue` and its kin belong to the spy. */
  #isSpysOwn(key: PropertyKey): boolean {
    const { self, store } = this.mock;
    if (key === "name" || key === "length" || !hasOwn(self!.native, key) || isDisposal(key)) return false;
    return key === "mock" || key === "prototype" || !hasOwn(store, key);
  }
}

/** Makes a member that is a deep mock. That of a mock which is no spy itself is a root. */
export const deepMember: MethodFactory = (mock, key, real) => {
  const parent = mock.self;
  const route = parent && { parent, step: { member: key }, isPattern: parent.route?.isPattern === true };
  const member = createDeepMock({ ...mock.settingsFor(key), route }, undefined, real).self!;
  if (parent && isFunctionMethod(key)) alsoActAsFunctionMethod(member, parent, key);
  return member;
};

function alsoActAsFunctionMethod(member: Member, parent: Member, key: FunctionMethod): void {
  const asMember = member.face;
  member.face = new Proxy(asMember, {
    apply(_member, receiver, args): unknown {
      const holder = registry.standIns.has(args[0]) ? args[0] : parent.owner?.face;
      const isFunctions = meansFunctionMethod(parent, key, args, holder);
      return isFunctions ? apply(Function.prototype[key], parent.face, args) : apply(asMember, receiver, args);
    },
  });
  registry.members.set(member.face, member);
  (registry.mocks.get(asMember) as MockObject).register(member.face);
}

/** The deep mock that a call leads to. Equal arguments, or equal matchers, lead to the same one. */
function deepResult(call: Call, isPattern: boolean): Member {
  const known = isPattern ? findPattern(call.member, call) : findResult(call.member, call);
  return (call.ledTo = known ?? createResult(call, isPattern));
}

function createResult(call: Call, isPattern: boolean): Member {
  const parent = call.member;
  const { options, scope } = parent;
  const member = createDeepMock({
    name: `${parent.name}(…)`,
    options,
    scope,
    route: { parent, step: { call }, isPattern },
  }).self!;
  const results = (parent.results ??= { entries: [], shapes: [], patterns: [] });
  if (isPattern) results.patterns.push(member);
  else addEntry(results, { id: state.nextId++, lists: [call], member });
  return member;
}

function findResult(parent: Member, call: Call): Member | undefined {
  const buckets: DeepResult[][] = [];
  if (parent.results) collectBuckets(parent.results, call.args, buckets);
  // Each side is compared as it was at its call, so an object that is changed between calls leads to another mock.
  return findNewest(buckets, ({ lists: [first], member }) => {
    const earlier = asAtCall(first!);
    if (earlier !== first!.args) return isSamePattern(earlier, call.args);
    const attempt = createAttempt(call);
    if (!matchesList(call, earlier, attempt, true)) return false;
    // What the match took on trust, such as a Blob's bytes, matters once an answer or a verdict rests on it.
    if (attempt.captures.length === 0) return true;
    if (isStubbed(member)) commitCaptures(attempt);
    else (member.route!.onTrust ??= []).push(attempt);
    return true;
  })?.member;
}

function findPattern(parent: Member, call: Call): Member | undefined {
  return parent.results?.patterns?.find(
    ({ route }) => "call" in route!.step && isSamePattern(asAtCall(route!.step.call), call.args),
  );
}

/** Whether two wanted values describe the same calls. Matchers are compared here, not run. */
function isSamePattern(a: unknown, b: unknown): boolean {
  return decide(a, b, isSamePart);
}

function isSamePart(a: unknown, b: unknown): boolean {
  if (isMatcher(a) || isMatcher(b)) {
    if (!isMatcher(a) || !isMatcher(b) || a.name !== b.name) return false;
    return a.name === "same" ? a.operands[0] === b.operands[0] : isSamePart(a.operands, b.operands);
  }
  if (a === b || !isPlain(a) || !isPlain(b)) return a === b || (!isRunners(a) && !isRunners(b) && isMatch(a, b));
  return descend(a, b, haveSameParts);
}

function haveSameParts(a: object, b: object): boolean {
  const keys = ownKeys(a) as never[];
  if (a.constructor !== b.constructor || keys.length !== ownKeys(b).length) return false;
  return keys.every((key) => isSamePart(a[key], b[key])) && showSameHiddenState(a, b, isMatch);
}

function isPlain(value: unknown): value is Record<PropertyKey, unknown> {
  if (!isReference(value) || typeof value === "function" || marks.labels.has(value)) return false;
  return kindOf(value) === "array" || (kindOf(value) === "object" && ownKeys(value).length > 0);
}

function isRunners(value: unknown): boolean {
  return isPlain(value) && isRunnersMatcher(value);
}
