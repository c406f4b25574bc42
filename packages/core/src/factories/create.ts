import { isDisposal, isProbe } from "../compat/probed-names.ts";
import { createDeepMock, deepMember } from "../deep/deep-mock.ts";
import type { AnyFunction } from "../host.ts";
import { isArray, Map, objectPrototype, Proxy } from "../intrinsics.ts";
import { demand } from "../matching/matcher.ts";
import { prototypeOf } from "../mocks/classes.ts";
import { provide } from "../mocks/given-values.ts";
import { inherit } from "../mocks/inheritance.ts";
import type { MethodFactory, MockObject } from "../mocks/mock-object.ts";
import { createMockObject } from "../mocks/traps.ts";
import type { Member, Mock } from "../model/records.ts";
import { misuse } from "../printing/errors.ts";
import { plainText } from "../printing/layout.ts";
import { print } from "../printing/print.ts";
import { functionName } from "../reflection.ts";
import { captureSite, endCapture, markHot, stackAbove, startCapture } from "../runtime/sites.ts";
import { state } from "../runtime/state.ts";
import { createMember, createNativeSpy, memberOf } from "../spies/create.ts";
import type { MockOptions, Settings } from "../types/options.ts";
import { requireSetup, resolveOptions } from "./options.ts";
import { applyUnstubbed } from "./unstubbed-option.ts";

const plainMember: MethodFactory = (owner, key, real) => {
  const settings = owner.settingsFor(key);
  settings.fallbacks = { real, asClass: real ? undefined : asClass };
  return applyUnstubbed(createMember(createNativeSpy(settings.name), settings));
};

function asClass(member: Member): unknown {
  return prototypeOf(member, plainMember);
}

/** `fn`, before an adapter gives it the runner's types. */
export function createFn(given?: AnyFunction | null): AnyFunction {
  const implementation = given ?? undefined;
  demand(
    implementation === undefined || typeof implementation === "function",
    "fn",
    "a function, or no argument",
    implementation,
    "fn((a, b) => a + b)",
  );
  const native = createNativeSpy(undefined, implementation);
  // Vitest 4 gives back a spy that it is handed.
  if (native === implementation) return memberOf(native)!.proxy;
  const { strict, byName } = state.defaults;
  const name = (implementation && plainText(functionName(implementation))) || "fn";
  const origin = name === "fn" ? endCapture(stackAbove(startCapture(createFn))) : undefined;
  return createMember(native, { name, origin, options: { strict, byName }, fallbacks: { real: implementation } }).proxy;
}

markHot(createFn);

/** `mock`, before an adapter gives it the runner's types. */
export function createMock(...args: unknown[]): object {
  const { prototype = objectPrototype, name, values, options } = readArguments("mock", args, state.defaults);
  const mock = createMockObject(prototype, name ?? "mock", options, plainMember);
  if (name === undefined) mock.origin = endCapture(stackAbove(startCapture(createMock)));
  const base = prototype !== objectPrototype && state.mocks.get(prototype);
  if (base) inherit(mock, base as MockObject);
  if (values) provide(mock, values);
  return mock.proxy;
}

markHot(createMock);

/** `mockDeep`, before an adapter gives it the runner's types. */
export function createMockDeep(...args: unknown[]): object {
  const { prototype, name, values, options } = readArguments("mockDeep", args, {
    ...state.defaults,
    unstubbed: "deep",
    ...resolveOptions((state.defaults as Settings).mockDeep, "mockDeep", {}),
  });
  const origin = name === undefined ? captureSite(createMockDeep) : undefined;
  const mock = options.asData
    ? createMockObject(prototype ?? objectPrototype, name ?? "mock", options, deepMember)
    : createDeepMock({ name: name ?? "mock", origin, options }, undefined, prototype);
  mock.origin = origin;
  if (values) provide(mock, values);
  return mock.proxy;
}

interface Wanted {
  prototype: object | undefined;
  name: string | undefined;
  values: object | undefined;
  options: MockOptions;
}

/** Reads `(Class?, valuesOrName?, options?)`. */
function readArguments(usedIn: string, args: unknown[], defaults: MockOptions): Wanted {
  const type = typeof args[0] === "function" && !state.mocks.has(args[0]) ? args[0] : undefined;
  if (type && (typeof type.prototype !== "object" || type.prototype === null)) {
    throw misuse(
      `${usedIn}() needs a class, but got ${print(type)}.`,
      "For a function, use fn() or fn(implementation).",
    );
  }
  const given = args[type ? 1 : 0];
  const isName = typeof given === "string" || typeof given === "symbol";
  const isValues = typeof given === "object" ? given !== null && !isArray(given) : state.mocks.has(given as object);
  const example = "mock<Config>({ retries: 3 })";
  demand(isName || isValues || given === undefined, usedIn, "an object of values or a name", given, example);
  const options = resolveOptions(args[type ? 2 : 1], usedIn, defaults);
  const name = options.name ?? (isName ? nameFrom(given) : (type && functionName(type)) || undefined);
  return {
    prototype: type?.prototype,
    name: name && plainText(name),
    values: isValues ? (given as object) : undefined,
    options,
  };
}

function nameFrom(key: string | symbol): string {
  return typeof key === "string" ? key : (key.description ?? "mock");
}

/** `mocks`, before an adapter gives it the runner's types. */
export function createMocks(givenOptions?: unknown): object {
  const options = resolveOptions(givenOptions, "mocks");
  requireSetup("mocks()");
  const contents = new Map<PropertyKey, Mock>();
  const bag = new Proxy(
    {},
    {
      get(made: Record<PropertyKey, unknown>, key): unknown {
        if (key in made || isProbe(key) || isDisposal(key)) return made[key];
        const name = plainText((options.name ? `${options.name}.` : "") + nameFrom(key));
        const mock = createMockObject(objectPrototype, name, options, plainMember);
        // The bag outlives the test that happens to use a key first.
        mock.scope = undefined;
        mock.isInBag = true;
        contents.set(key, mock);
        return (made[key] = mock.proxy);
      },
    },
  );
  state.bags.set(bag, contents);
  return bag;
}
