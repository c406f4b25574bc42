import type { AnyFunction } from "../host.ts";
import { defineProperty, isArray, isNativeCode, isReference, Map, Symbol } from "../intrinsics.ts";
import { misuse } from "../printing/errors.ts";
import { functionName, levelsOf, ownValue } from "../reflection.ts";
import { state } from "../runtime/state.ts";
import type { Class, HasPrototype, Unchecked } from "../types/basics.ts";
import type { InstanceOf, OfKind } from "../types/matchers.ts";
import type { Nowhere, Several } from "../types/wanted.ts";
import { demand, isMatcher, matcher } from "./matcher.ts";

const PRIMITIVE_TYPES = new Map<unknown, string>([
  [String, "string"],
  [Number, "number"],
  [Boolean, "boolean"],
  [BigInt, "bigint"],
  [Symbol, "symbol"],
  [Function, "function"],
  [Object, "object"],
]);

/**
 * Matches anything, `null` and a missing argument included.
 *
 * @example
 * when(users.find(any())).thenResolve(ann);
 */
export function any<T = Unchecked>(): T;
/**
 * Matches an instance of a class. `String`, `Number` and their kin match the primitives too.
 *
 * @example
 * verify(log).error(any(TypeError));
 */
export function any<C extends HasPrototype<unknown>, T = InstanceOf<C>>(type: C): OfKind<T, InstanceOf<C>>;
export function any(...types: unknown[]): unknown {
  if (types.length === 0) return matcher("any", types, () => true);
  const [type] = types;
  demand(typeof type === "function" && "prototype" in type, "any", "a class, or no argument", type, "any(Date)");
  return matcher("any", types, (actual) => isInstance(actual, type as Class), functionName(type as Class));
}

function isInstance(actual: unknown, type: Class): boolean {
  if (actual === null) return false;
  if (typeof actual === PRIMITIVE_TYPES.get(type) || actual instanceof type) return true;
  if (!isReference(actual) || !isNativeCode(type)) return false;
  // A built-in of another realm, such as an error that Node throws inside Jest's sandbox.
  return levelsOf(actual).some((level) => {
    const constructor = ownValue(level, "constructor");
    return typeof constructor === "function" && isNativeCode(constructor) && functionName(constructor) === type.name;
  });
}

/**
 * Matches any string. It also fits a string union or a branded string.
 *
 * @example
 * when(users.find(anyString())).thenResolve(ann);
 */
export function anyString<T = string>(): OfKind<T, string> {
  return matcher("anyString", [], (actual) => typeof actual === "string");
}

/**
 * Matches any number.
 *
 * @example
 * verify(cart).add("apple", anyNumber());
 */
export function anyNumber<T = number>(): OfKind<T, number> {
  return matcher("anyNumber", [], (actual) => typeof actual === "number");
}

/**
 * Matches `true` and `false`.
 *
 * @example
 * verify(flags).set("beta", anyBoolean());
 */
export function anyBoolean<T = boolean>(): OfKind<T, boolean> {
  return matcher("anyBoolean", [], (actual) => typeof actual === "boolean");
}

/**
 * Matches any BigInt.
 *
 * @example
 * verify(ledger).credit(anyBigInt());
 */
export function anyBigInt<T = bigint>(): OfKind<T, bigint> {
  return matcher("anyBigInt", [], (actual) => typeof actual === "bigint");
}

/**
 * Matches any function, without running it.
 *
 * @example
 * verify(socket).on("close", anyFunction());
 */
export function anyFunction<T = AnyFunction>(): OfKind<T, AnyFunction | HasPrototype<unknown>, AnyFunction> {
  return matcher("anyFunction", [], (actual) => typeof actual === "function");
}

/**
 * Matches any object, array or mock, but not `null`.
 *
 * @example
 * verify(users).save(anyObject());
 */
export function anyObject<T = Unchecked>(): OfKind<T, object> {
  return matcher(
    "anyObject",
    [],
    (actual) => isReference(actual) && (typeof actual === "object" || state.mocks.has(actual)),
  );
}

/**
 * Matches any array.
 *
 * @example
 * verify(queue).addAll(anyArray());
 */
export function anyArray<T = Unchecked[]>(): OfKind<T, readonly unknown[], Unchecked[]> {
  return matcher("anyArray", [], isArray);
}

/**
 * Matches any argument that the call has, `undefined` too. Unlike `any()`, it does not match one that is left out.
 *
 * @example
 * verify(users).find("ann", anyGiven());
 */
export function anyGiven<T = Unchecked>(): T {
  return matcher("anyGiven", [], () => true);
}

/** Whether a wanted argument is `anyGiven()`. */
export function isAnyGiven(value: unknown): boolean {
  return isMatcher(value) && value.name === "anyGiven";
}

/**
 * As the last argument, matches all the remaining ones, or none.
 *
 * @example
 * verify(log).info("started", anyRest());
 */
export function anyRest<Place = Nowhere>(): Several<Place> {
  return restMatcher("anyRest");
}

/**
 * Spread as the last argument, wants exactly the arguments before it. Then a trailing `undefined` is no omitted argument.
 *
 * @example
 * verify(users).find("ann", ...noRest());
 */
export function noRest(): [] {
  return restMatcher("noRest");
}

function restMatcher(name: string): never {
  const rest = matcher<object>(name, [], () => {
    throw misplacedRest();
  });
  // So that `...anyRest()` works for a rest parameter. Compiled for ES5, a spread reads an index and a length.
  defineProperty(rest, 0, { value: rest });
  defineProperty(rest, "length", { value: 1 });
  return defineProperty(rest, Symbol.iterator, { value: () => [rest].values() }) as never;
}

/** Whether a wanted argument is `anyRest()` or `noRest()`. */
export function isRest(value: unknown): boolean {
  return isMatcher(value) && (value.name === "anyRest" || value.name === "noRest");
}

/** Whether a wanted list ends with `noRest()`, and a call has another number of arguments. */
export function isMiscounted(actual: readonly unknown[], wanted: readonly unknown[]): boolean {
  const last = wanted.at(-1);
  return actual.length !== wanted.length - 1 && isMatcher(last) && last.name === "noRest";
}

/** The error for an `anyRest()` that is not the last argument. */
export function misplacedRest(): Error {
  return misuse(
    "anyRest() stands for the remaining arguments of a call, so it can only be the last argument. So can noRest().",
    'Write verify(log).info("started", anyRest()), and use any() for one value.',
  );
}

/**
 * Matches `null` only.
 *
 * @example
 * verify(cache).set("key", isNull());
 */
export function isNull(): null {
  return matcher("isNull", [], (actual) => actual === null);
}

/**
 * Matches `undefined` and a missing argument.
 *
 * @example
 * verify(users).list(isUndefined());
 */
export function isUndefined(): undefined {
  return matcher("isUndefined", [], (actual) => actual === undefined);
}

/**
 * Matches anything but `null` and `undefined`.
 *
 * @example
 * verify(users).save(notNull());
 */
export function notNull<T = Unchecked>(): T {
  return matcher("notNull", [], (actual) => actual !== null && actual !== undefined);
}
