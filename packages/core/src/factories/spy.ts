import { isAdopted } from "../calls/member.ts";
import { isProbe } from "../compat/probed-names.ts";
import { applyUnstubbed } from "../deep/deep-mock.ts";
import type { AnyFunction } from "../host.ts";
import {
  getOwnPropertyDescriptor,
  hasOwn,
  isReference,
  Map,
  noop,
  objectPrototype,
  ownKeys,
  Set,
  setProperty,
  sourceOf,
  Symbol,
  WeakMap,
  WeakSet,
} from "../intrinsics.ts";
import { createFunctionSpy } from "../mocks/function-spy.ts";
import {
  holdProperty,
  isStorage,
  replaceProperty,
  replaceTogether,
  requireReplaceable,
  undoPatch,
  undoProperty,
} from "../mocks/patches.ts";
import type { Member, MemberSettings } from "../model/records.ts";
import { misuse } from "../printing/errors.ts";
import { plainText } from "../printing/layout.ts";
import { accessText, print } from "../printing/print.ts";
import { levelsOf } from "../reflection.ts";
import { currentTest } from "../runtime/scopes.ts";
import { state } from "../runtime/state.ts";
import { memberOf, watch } from "../spies/create.ts";
import { logOf } from "../spies/dispatcher.ts";
import { isNeededByRunningTest } from "../spies/native-methods.ts";
import { isModule, objectName, targetOf, unwrap } from "../spies/targets.ts";
import type { MockOptions } from "../types/options.ts";
import { isClass } from "../values/kinds.ts";
import { resolveOptions } from "./options.ts";
import { spyOnAccessor } from "./properties.ts";

/** A spy cannot record a call without these, so spying on them would recurse for ever. */
const FOUNDATIONS = new Set<unknown>([
  globalThis,
  objectPrototype,
  ...[Array, Function, Map, Set, WeakMap, WeakSet, WeakRef, Promise, String, RegExp].map(({ prototype }) => prototype),
]);

const BINDS_THIS = /\bbind\((?:\w+,\s*)?this\)/;

interface Found {
  key: PropertyKey;
  descriptor: PropertyDescriptor;
  isOwn: boolean;
  /** The function, for a method. */
  value: unknown;
}

/** `spy`, before an adapter gives it the runner's types. */
export function createSpy(target: unknown, givenOptions?: unknown): unknown {
  requireSpiable(target);
  const options = resolveOptions(givenOptions, "spy", { ...state.defaults, unstubbed: "real" });
  const self = memberOf(target);
  if (state.mocks.has(unwrap(target) as object) || (self && !isAdopted(self))) return target;
  const name = plainText(options.name ?? objectName(target));
  const properties = propertiesOf(target);
  const methods = properties.filter(({ value }) => typeof value === "function");
  const isSpyAlready = ({ value, isOwn }: Found): boolean => isOwn && memberOf(value) !== undefined;
  if (self) {
    adopt(self, options.name ?? self.name, options, givenOptions);
    for (const found of methods.filter(isSpyAlready))
      adopt(memberOf(found.value)!, name + accessText(found.key), options, givenOptions);
    return target;
  }
  if (typeof target === "function" && methods.length === 0 && !isClass(target)) {
    throw misuse(
      `spy() works in place, so it cannot watch the plain function ${print(target)}.`,
      "Use fn(theFunction), or spy on the object or module that holds it.",
    );
  }

  requireReplaceable(
    target,
    methods.filter((found) => !isSpyAlready(found)).map(({ key }) => key),
  );
  replaceTogether(target, () => {
    for (const found of properties) {
      const { key, descriptor, value } = found;
      const spied = isSpyAlready(found) ? value : hiddenSpy(target, key);
      if (spied) adopt(memberOf(spied)!, name + accessText(key), options, givenOptions);
      else if (typeof value === "function") replaceMethod(target, found, { name: name + accessText(key), options });
      else if (descriptor.get && isPlainGetter(target, found)) spyOnAccessor(target, key, "getter", name, options);
      holdProperty(target, key);
    }
  });
  return target;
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

/** Own and inherited properties, nearest first. The only getters that are run are a module's, and those that bind a method. */
function propertiesOf(target: object): Found[] {
  const found = new Map<PropertyKey, Found>();
  const runsGetters = isModule(target);
  for (const level of levelsOf(target)) {
    for (const key of ownKeys(level)) {
      // The runner prints and compares through these, and that must be no interaction.
      if (key === "constructor" || found.has(key) || (typeof key === "symbol" && isProbe(key) && !isIteration(key)))
        continue;
      const descriptor = getOwnPropertyDescriptor(level, key)!;
      const value: unknown = runsGetters ? target[key as keyof object] : descriptor.value;
      const isOwn = level === target;
      found.set(key, (!isOwn && lazilyBound(target, key, descriptor)) || { key, descriptor, isOwn, value });
    }
  }
  return [...found.values()];
}

/** Zod and `@autobind` make a method a getter, which puts a bound copy on the object when it is first read. */
function lazilyBound(target: object, key: PropertyKey, { get }: PropertyDescriptor): Found | undefined {
  if (!get || !BINDS_THIS.test(sourceOf(get)) || !Object.isExtensible(target)) return undefined;
  try {
    const value: unknown = target[key as keyof object];
    const descriptor = getOwnPropertyDescriptor(target, key);
    return descriptor && typeof value === "function" ? { key, descriptor, isOwn: true, value } : undefined;
  } catch {
    return undefined;
  }
}

function isIteration(key: symbol): boolean {
  return [Symbol.iterator, Symbol.asyncIterator].includes(key as never);
}

/** A getter is watched so that `when(object.property)` works, but one that cannot be is no reason to refuse. */
function isPlainGetter(target: object, { descriptor, isOwn }: Found): boolean {
  return (
    !isModule(target) && !isStorage(target) && (isOwn ? descriptor.configurable === true : Object.isExtensible(target))
  );
}

function adopt(member: Member, name: string, options: MockOptions, givenOptions: unknown): void {
  if (givenOptions !== undefined) {
    const { unstubbed } = givenOptions as MockOptions;
    member.options = options;
    if (unstubbed) applyUnstubbed(member);
  }
  if (!isAdopted(member)) return;
  member.name = plainText(name);
  watch(member);
  logOf(member).mayHaveLostCalls = false;
}

function replaceMethod(target: object, { key, descriptor, isOwn, value }: Found, base: MemberSettings): void {
  const real = value as AnyFunction;
  const fallbacks = { real, isShared: true };
  const member = createFunctionSpy(real, { ...base, key, fallbacks, holder: target, scope: currentTest() });
  applyUnstubbed(member).fallbacks.answer ??= noop;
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
    const self = state.patches.has(target) ? undefined : targetOf(target)?.self;
    if (self) self.member.native.mockRestore();
    else undoPatch(target);
  }
}
