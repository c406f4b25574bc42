import { type Mock, registry } from "../calls/member.ts";
import type { AnyFunction } from "../host.ts";
import { isArray, Map, objectPrototype, Proxy } from "../intrinsics.ts";
import { demand } from "../matching/matcher.ts";
import { misuse } from "../printing/errors.ts";
import { plainText } from "../printing/layout.ts";
import { print } from "../printing/print.ts";
import { captureSite } from "../printing/sites.ts";
import { createMember, createNativeSpy, memberOf } from "../spies/create.ts";
import { isProbe } from "../spies/probes.ts";
import { state } from "../state/shared.ts";
import type { MockOptions } from "../types/options.ts";
import { functionName } from "../values/kinds.ts";
import { behindFor, createDeepMock } from "./deep.ts";
import { createMockObject, type MethodFactory, type MockObject } from "./mock-object.ts";
import { requireSetup, resolveOptions } from "./options.ts";

const plainMember: MethodFactory = (owner, key, real) => {
  const settings = owner.settingsFor(key);
  settings.behind = behindFor(owner.options, real);
  return createMember(createNativeSpy(settings.name), settings);
};

/** `fn`, before an adapter gives it the runner's types. */
export function createFn(implementation?: AnyFunction): AnyFunction {
  demand(
    implementation === undefined || typeof implementation === "function",
    "fn",
    "a function, or no argument",
    implementation,
    "fn((a, b) => a + b)",
  );
  const native = createNativeSpy(undefined, implementation);
  // Vitest 4 gives back a spy that it is handed.
  if (native === implementation) return memberOf(native)!.face;
  const { strict, byName } = state.defaults;
  const name = (implementation && plainText(functionName(implementation))) || "fn";
  const origin = name === "fn" ? captureSite(createFn) : undefined;
  return createMember(native, { name, origin, options: { strict, byName }, behind: { real: implementation } }).face;
}

/** `mock`, before an adapter gives it the runner's types. */
export function createMock(...args: unknown[]): object {
  const [type] = args;
  if (typeof type !== "function")
    return fromArguments("mock", args, (name, options) => {
      const mock = createMockObject(objectPrototype, name ?? "mock", options, plainMember);
      if (name === undefined) mock.origin = captureSite(createMock);
      return mock;
    });
  const { prototype } = type;
  if (typeof prototype !== "object" || prototype === null) {
    throw misuse(`mock() needs a class, but got ${print(type)}.`, "For a function, use fn() or fn(implementation).");
  }
  const ownName = plainText(functionName(type)) || "mock";
  return fromArguments("mock", args.slice(1), (name, options) =>
    createMockObject(prototype, name ?? ownName, options, plainMember),
  );
}

/** `mockDeep`, before an adapter gives it the runner's types. */
export function createMockDeep(...args: unknown[]): object {
  const defaults: MockOptions = { ...state.defaults, unstubbed: "deep" };
  return fromArguments(
    "mockDeep",
    args,
    (name, options) =>
      createDeepMock({
        name: name ?? "mock",
        origin: name === undefined ? captureSite(createMockDeep) : undefined,
        options,
      }),
    defaults,
  );
}

function fromArguments(
  usedIn: string,
  [valuesOrName, givenOptions]: unknown[],
  make: (name: string | undefined, options: MockOptions) => MockObject,
  defaults?: MockOptions,
): object {
  const isName = typeof valuesOrName === "string" || typeof valuesOrName === "symbol";
  const isValues = typeof valuesOrName === "object" && valuesOrName !== null && !isArray(valuesOrName);
  demand(
    isName || isValues || valuesOrName === undefined,
    usedIn,
    "an object of values or a name",
    valuesOrName,
    `${usedIn}<Config>({ retries: 3 })`,
  );
  const options = resolveOptions(givenOptions, usedIn, defaults);
  const name = options.name ?? (isName ? nameFrom(valuesOrName) : undefined);
  const made = make(name && plainText(name), options);
  if (isValues) made.provide(valuesOrName);
  return made.face;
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
        if (key in made || isProbe(key)) return made[key];
        const name = plainText((options.name ? `${options.name}.` : "") + nameFrom(key));
        const mock = createMockObject(objectPrototype, name, options, plainMember);
        // The bag outlives the test that happens to use a key first.
        mock.scope = undefined;
        mock.isInBag = true;
        contents.set(key, mock);
        return (made[key] = mock.face);
      },
    },
  );
  registry.bags.set(bag, contents);
  return bag;
}
