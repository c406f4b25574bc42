import { isAdopted } from "../calls/member.ts";
import { originalOf } from "../calls/receivers.ts";
import { isRunnersKey } from "../compat/spy-keys.ts";
import type { AnyFunction } from "../host.ts";
import {
  hasOwn,
  isReference,
  Map,
  noop,
  objectPrototype,
  Set,
  setProperty,
  Symbol,
  WeakMap,
  WeakSet,
} from "../intrinsics.ts";
import { createFunctionSpy } from "../mocks/function-spy.ts";
import {
  holdProperty,
  replaceProperty,
  replaceTogether,
  requireReplaceable,
  undoPatch,
  undoProperty,
} from "../mocks/patches.ts";
import type { Member, MemberSettings } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import { misuse } from "../printing/errors.ts";
import { accessText, plainText } from "../printing/layout.ts";
import { print } from "../printing/print.ts";
import { currentTest } from "../runtime/scopes.ts";
import { endCapture, markHot, stackAbove, startCapture } from "../runtime/sites.ts";
import { state } from "../runtime/state.ts";
import { memberOf, UNNAMED_SPY, watch } from "../spies/create.ts";
import { logOf } from "../spies/dispatcher.ts";
import { rejectForeignSpy } from "../spies/foreign-spies.ts";
import { isNeededByRunningTest } from "../spies/native-methods.ts";
import { objectName, targetOf, unwrap } from "../spies/targets.ts";
import type { MockOptions } from "../types/options.ts";
import { isClass } from "../values/kinds.ts";
import { type Found, isPlainGetter, propertiesOf } from "./find-properties.ts";
import { resolveOptions } from "./options.ts";
import { spyOnAccessor } from "./properties.ts";
import { applyUnstubbed } from "./unstubbed-option.ts";

/** A spy cannot record a call without these, so spying on them would recurse for ever. */
const FOUNDATIONS = new Set<unknown>([
  globalThis,
  objectPrototype,
  ...[Array, Function, Map, Set, WeakMap, WeakSet, WeakRef, Promise, String, RegExp].map(({ prototype }) => prototype),
]);

/** One call of `spy`. */
interface Request {
  options: MockOptions;
  givenOptions: unknown;
  site: Site;
  adopted: Set<Member>;
}

/** `spy`, before an adapter gives it the runner's types. */
export function createSpy(target: unknown, givenOptions?: unknown): unknown {
  requireSpiable(target);
  if (typeof givenOptions === "string" || typeof givenOptions === "symbol") throw methodAsOptions(target, givenOptions);
  rejectForeignSpy(target, "spy()");
  const options = resolveOptions(givenOptions, "spy", { ...state.defaults, unstubbed: "real" });
  if (state.mocks.has(unwrap(target) as object)) return target;
  const self = memberOf(target);
  const request = {
    options,
    givenOptions,
    site: endCapture(stackAbove(startCapture(createSpy))),
    adopted: new Set<Member>(),
  };
  const name = plainText(options.name ?? (self && self.name !== UNNAMED_SPY ? self.name : objectName(target)));
  const hasMembers = self ? propertiesOf(originalOf(target)).some(isSpysMethod) : requireMembers(target);
  if (hasMembers) spyOnMembers(originalOf(target), name, request);
  if (self) adopt(self, options.name ?? self.name, request, name);
  return target;
}

markHot(createSpy);

function isSpysMethod({ key, value }: Found): boolean {
  return typeof value === "function" && !isRunnersKey(key);
}

function requireMembers(target: object): true {
  const isPlainFunction = typeof target === "function" && !isClass(target);
  if (!isPlainFunction || propertiesOf(target).some(({ value }) => typeof value === "function")) return true;
  throw misuse(
    `spy() works in place, so it cannot watch the plain function ${print(target)}.`,
    "Use fn(theFunction), or spy on the object or module that holds it.",
  );
}

function methodAsOptions(target: object, key: PropertyKey): Error {
  const method = accessText(key);
  return misuse(
    `spy() takes no method name, but got ${print(key)}: it spies on every method of ${objectName(target)}.`,
    `Write spy(object), then doReturn(…).when(object)${method}(…) or verify(object)${method}(…).\n` +
      `To spy on that method alone, use the runner's spyOn(object, ${print(key)}).`,
  );
}

/** Replaces the target's methods and getters with spies, and adopts those that are spies already. */
function spyOnMembers(target: object, name: string, request: Request): void {
  const { options, site } = request;
  const isSpy = memberOf(target) !== undefined;
  const properties = propertiesOf(target).filter(({ key }) => !isSpy || !(key === "mock" || isRunnersKey(key)));
  const methods = properties.filter(({ value }) => typeof value === "function");
  const isSpyAlready = ({ value, isOwn }: Found): boolean => (isOwn || isSpy) && memberOf(value) !== undefined;
  const toReplace = methods.filter((found) => !isSpyAlready(found)).map(({ key }) => key);
  requireReplaceable(target, toReplace);
  replaceTogether(target, () => {
    for (const found of properties) {
      const { key, descriptor, value } = found;
      const path = name + accessText(key);
      const spied = isSpyAlready(found) ? value : hiddenSpy(target, key);
      if (spied) adopt(memberOf(spied)!, path, request);
      else if (typeof value === "function") replaceMethod(target, found, { name: path, options }, site);
      else if (descriptor.get && isPlainGetter(target, found))
        spyOnAccessor(target, key, "getter", name, options, site);
      holdProperty(target, key);
    }
  });
}

/** The spy that is in place at a key, though the object does not show it as an own property. */
function hiddenSpy(target: object, key: PropertyKey): AnyFunction | undefined {
  return hasOwn(target, key) ? undefined : state.patches.get(target)?.replaced.get(key)?.spy;
}

function requireSpiable(target: unknown): asserts target is object {
  if (!isReference(target)) {
    throw misuse(
      `spy() needs an object, a class or a spy, but got ${print(target)}.`,
      "A primitive has no methods to replace. Use fn() for a new spy, or mock() for a new object.",
    );
  }
  if (FOUNDATIONS.has(target)) {
    throw misuse(
      "spy() cannot replace every method of this built-in: the spies themselves depend on them.",
      'Spy on the one method with the runner\'s spyOn(object, "method"), and stub it with when(thatSpy).calledWith(…).',
    );
  }
}

/** Adopts a spy that exists. For an automocked class, that includes its statics and its prototype's methods. */
function adopt(member: Member, name: string, request: Request, className = name): void {
  const { options, givenOptions, adopted } = request;
  if (adopted.has(member)) return;
  adopted.add(member);
  if (givenOptions !== undefined) {
    const { unstubbed } = givenOptions as MockOptions;
    member.options = options;
    if (unstubbed && !member.fallbacks.asClass) applyUnstubbed(member);
  }
  if (!isAdopted(member)) return;
  const { native } = member;
  for (const [holder, path] of [
    [native, className],
    [native.prototype, `${className}.prototype`],
  ] as const) {
    for (const found of isReference(holder) ? propertiesOf(holder).filter(isSpysMethod) : []) {
      const spy = memberOf(found.value);
      if (!spy || !isAdopted(spy)) continue;
      spy.key ??= found.key;
      adopt(spy, path + accessText(found.key), request);
    }
  }
  member.name = plainText(name);
  watch(member);
  logOf(member).mayHaveLostCalls = false;
}

function replaceMethod(
  target: object,
  { key, descriptor, isOwn, value }: Found,
  base: MemberSettings,
  site: Site,
): void {
  const real = value as AnyFunction;
  const fallbacks = { real, isShared: true };
  const member = createFunctionSpy(real, { ...base, key, fallbacks, holder: target, scope: currentTest() });
  applyUnstubbed(member).fallbacks.answer ??= noop;
  member.watching = { site };
  const { native } = member;
  const { mockRestore } = native;
  native.mockRestore = () => {
    if (isNeededByRunningTest(member)) return undefined;
    const result = mockRestore();
    undoProperty(target, key);
    return result;
  };
  if (Symbol.dispose in native) setProperty(native, Symbol.dispose, native.mockRestore);
  // An inherited method must not become a key of the object.
  const { configurable = true, enumerable = false } = isOwn ? descriptor : {};
  replaceProperty(target, key, {
    value: member.proxy,
    writable: descriptor.writable ?? true,
    configurable,
    enumerable,
  });
}

/**
 * Undoes `spy`, `getter` and `setter` on real objects. Inside a test this happens by itself, at the test's end.
 *
 * @example
 * beforeAll(() => void spy(Clock));
 * afterAll(() => restore(Clock));
 */
export function restore(...targets: [object, ...object[]]): void {
  for (const target of targets.length > 0 ? targets : [undefined]) {
    if (!isReference(target))
      throw misuse(`restore() needs an object, but got ${print(target)}.`, "Give it what you gave spy().");
  }
  for (const target of targets) {
    const patched = originalOf(target);
    const self = state.patches.get(patched)?.replaced.size ? undefined : targetOf(target)?.self;
    if (self) self.member.native.mockRestore();
    else undoPatch(patched);
  }
}
