import { assign, construct, getPrototypeOf, isReference, Proxy, Symbol } from "../intrinsics.ts";
import { demand } from "../matching/matcher.ts";
import type { Site } from "../model/site.ts";
import { misuse } from "../printing/errors.ts";
import { plainText, plural } from "../printing/layout.ts";
import { functionName } from "../reflection.ts";
import { captureSite } from "../runtime/sites.ts";
import { state } from "../runtime/state.ts";
import { takenAt } from "../source/questions.ts";
import type { MockOptions } from "../types/options.ts";
import { createMock, createMockDeep } from "./create.ts";
import { resolveOptions } from "./options.ts";

type Constructor = new (...args: unknown[]) => object;

/** `injectMocks`, before an adapter gives it the runner's types. */
export function createWithMocks(type: Constructor, givenOptions?: unknown): unknown[] {
  demand(isConstructor(type), "injectMocks", "the class to build", type, "injectMocks(Greeter)");
  const options = resolveOptions(givenOptions, "injectMocks");
  const mocks = parameterTypes(type).map((parameter, index) => {
    const mock = mockFor(parameter, { ...options, name: options.name && `${options.name}[${index}]` });
    // A message calls a mock with no name by its variable in `const [unit, users] = …`.
    const origin = assign(captureSite(createWithMocks), { element: index + 1 });
    for (const made of [state.mocks.get(mock), state.members.get(mock)]) if (made?.origin) made.origin = origin;
    return mock;
  });
  return refusingMore([new type(...mocks), ...mocks], type, captureSite(createWithMocks));
}

function isConstructor(value: unknown): boolean {
  try {
    return isReference(construct(Object, [], value as Constructor));
  } catch {
    return false;
  }
}

function isPrimitive(type: unknown): boolean {
  return ([String, Number, Boolean, BigInt, Symbol] as unknown[]).includes(type);
}

/** The class of each parameter that gets a mock, or `undefined` where no decorator metadata gives it. */
function parameterTypes(type: Constructor): unknown[] {
  const { getOwnMetadata } = Reflect as { getOwnMetadata?(key: string, target: object): unknown[] | undefined };
  const declared = getOwnMetadata?.("design:paramtypes", type);
  if (declared) {
    // `length` ends at the first default. No mock can stand for a number or a string, so such a default stays.
    const end = declared.findIndex((parameter, index) => index >= type.length && isPrimitive(parameter));
    return end < 0 ? declared : declared.slice(0, end);
  }
  // A class with no constructor of its own has no length, and hands its arguments to its base class.
  const base: unknown = getPrototypeOf(type);
  return type.length === 0 && isConstructor(base)
    ? parameterTypes(base as Constructor)
    : Array.from({ length: type.length });
}

function mockFor(type: unknown, options: MockOptions): object {
  // The metadata has `Function` for a function type, and `Object` for an interface.
  if (type === Function) return createMockDeep(undefined, { ...options, unstubbed: options.unstubbed ?? "undefined" });
  const create = options.unstubbed === "deep" ? createMockDeep : createMock;
  const isClass = type !== Object && !isPrimitive(type) && isConstructor(type) && !state.mocks.has(type as object);
  return isClass ? create(type, undefined, options) : create(undefined, options);
}

/** The list, but taking an item past its end is an error: the test would stub or verify a mock that nothing uses. */
function refusingMore(items: object[], type: Constructor, site: Site): unknown[] {
  const refuse = (): never => {
    const name = plainText(functionName(type)) || "Class";
    throw misuse(
      `injectMocks(${name}) handed ${plural(items.length - 1, "mock")} to the constructor, but the test takes more.`,
      `A rest parameter gets none, nor do the parameters from the first default on. To mock those, build it yourself: new ${name}(mock(), …).`,
    );
  };
  function* iterate(): Generator {
    yield* items;
    // Only the source tells `[unit, ...mocks]` from a pattern with too many names.
    if ((takenAt(site)?.length ?? 0) > items.length) refuse();
  }
  return new Proxy(items, {
    get(_items, key): unknown {
      if (key === Symbol.iterator) return iterate;
      return typeof key === "string" && Number(key) >= items.length ? refuse() : items[key as never];
    },
  });
}
