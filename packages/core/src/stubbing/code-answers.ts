// The answers that run the user's code: a function, a class, a callback or an error's constructor.

import { runFor } from "../calls/active-call.ts";
import { usersImplementation } from "../calls/interceptor.ts";
import { isStubbed } from "../calls/member.ts";
import { relay } from "../calls/relay.ts";
import { callText, nameOf } from "../calls/text.ts";
import type { AnyFunction } from "../host.ts";
import { construct, defineProperty, Error, isNativeCode, ownKeys, setPrototypeOf, sourceOf } from "../intrinsics.ts";
import { listsOf } from "../matching/match-call.ts";
import type { ActiveCall, Call, Member } from "../model/records.ts";
import type { Args } from "../model/values.ts";
import { misuse } from "../printing/errors.ts";
import { functionName, levelsOf, ownValue } from "../reflection.ts";
import { state } from "../runtime/state.ts";
import { newTargetOf, recordInstance } from "../spies/construction.ts";
import { memberOf } from "../spies/create.ts";
import { isClass, kindOf } from "../values/kinds.ts";

/** Built-in classes that give something else when they are called, as `thenAnswer(String)` means them to. */
const CONVERTERS = ["String", "Number", "Boolean", "BigInt", "Symbol", "Date"];

function allArgs(call: Call): Args {
  return listsOf(call).flatMap(({ args }) => args);
}

/** Whether this is a class or a `function`, and no arrow, method or generator. */
function isConstructor(code: AnyFunction): boolean {
  return ownValue(Object(code.prototype), "constructor") === code;
}

/** Below ES2015, Babel and SWC start a class's function with a check that it was constructed. */
function needsNew(code: AnyFunction): boolean {
  return isClass(code) || (isConstructor(code) && /^[^{]*\{[^{]*class_?call_?check/i.test(sourceOf(code)));
}

/** Runs the function of `thenAnswer`. A class is constructed, and so is a `function` that answers `new`. */
export function runAnswer(activeCall: ActiveCall, code: AnyFunction): unknown {
  const { call } = activeCall;
  const spy = memberOf(code);
  const newTarget = call.parent ? undefined : newTargetOf(activeCall);
  const target = constructionTarget(code, spy, newTarget, newTarget === call.member.proxy);
  const args = allArgs(call);
  const result = spy
    ? relay(activeCall, code, () => runFor(activeCall, code, args, target))
    : runFor(activeCall, code, args, target);
  return target && newTarget ? recordInstance(activeCall, result) : result;
}

/** A class makes an instance of itself, unless a subclass of the stubbed one is being constructed. */
function constructionTarget(
  code: AnyFunction,
  spy: Member | undefined,
  newTarget: AnyFunction | undefined,
  isDirect: boolean,
): AnyFunction | undefined {
  const ownTarget = !newTarget || isDirect ? code : newTarget;
  const type = spy?.fallbacks.real ?? code;
  if (!newTarget && isNativeCode(type) && CONVERTERS.includes(functionName(type))) return undefined;
  if (needsNew(type)) return ownTarget;
  if (spy) return newTarget && spy.fallbacks.asClass && ownTarget;
  if (!newTarget || !isConstructor(code)) return undefined;
  // Below ES2015, a class is a function with methods or a parent.
  return ownKeys(code.prototype).length > 1 || levelsOf(code.prototype).length > 1 ? ownTarget : newTarget;
}

/** A deep mock and a class are functions too, but are taken for the callback only if there is no other. */
export function callBack(activeCall: ActiveCall, name: string, values: Args): unknown {
  const functions = allArgs(activeCall.call).filter((arg) => typeof arg === "function") as AnyFunction[];
  const callback = functions.findLast((one) => !state.mocks.has(one) && !isClass(one)) ?? functions.at(-1);
  if (callback) {
    activeCall.ranUserCode = true;
    return relay(activeCall, callback, () => callback(...values));
  }
  throw misuse(
    `${name}() answers by calling a function among the arguments, but ${callText(activeCall.call)} has none.`,
    "Put anyFunction() in the stub where the callback goes, or give the result with thenReturn(…) or thenResolve(…).",
  );
}

/** What `thenThrow` throws. A class gives a new error for each call, and so does a spy or a mock in its place. */
export function errorFrom(error: unknown): unknown {
  if (typeof error !== "function") return error;
  const spy = memberOf(error);
  // A deep mock may as well stand for the error itself.
  if (state.labels.has(error) && !(typeof spy?.key === "string" && /^[A-Z]/.test(spy.key))) return error;
  if (spy?.fallbacks.asClass && !spy.stubs && !usersImplementation(spy)) return errorOfMockedClass(spy);
  const type = (spy && (spy.fallbacks.real ?? usersImplementation(spy))) ?? (error as AnyFunction);
  if (!type.prototype) return error;
  if (spy) return construct(spy.original && !isStubbed(spy) ? type : error, []);
  return isClass(type) || kindOf(type.prototype) === "error" ? construct(type, []) : error;
}

/** A real error, so that the runner can show it. Making it is no call of the class, since the code did not. */
function errorOfMockedClass(spy: Member): Error {
  const { prototype } = spy.proxy;
  if (!(spy.native.prototype instanceof Error)) setPrototypeOf(spy.native.prototype, Error.prototype);
  const error = new Error(`A stub threw ${nameOf(spy)}.`);
  defineProperty(error, "name", { value: String(spy.key), writable: true, configurable: true });
  return setPrototypeOf(error, prototype);
}
