// A host made of tinyspy and expect, for node:test, Mocha and other runners that have no spies of their own.

import { expect } from "expect";
import type { AnyFunction } from "./host.ts";
import { factoriesFor } from "./mocks/factories.ts";
import { toolsOf } from "./runner-tools.ts";
import { createSpy, type SpyMethods } from "./standalone/spy.ts";
import { useHost } from "./state/shared.ts";
import type { DeepMockOf, Factories, MockOf, SpyTypes } from "./types/factories.ts";
import type { Remembers } from "./types/declared.ts";

useHost({
  name: "standalone",
  setupAdvice: "Call installHooks({ beforeEach, afterEach, afterAll }) with your runner's hooks, before the tests.",
  createSpy,
  tools: () => toolsOf(expect),
  countAssertion: () => void expect.getState().assertionCalls++,
});

interface Named<T> {
  mock: Mocked<T>;
  deepMock: DeepMocked<T>;
}

interface StandaloneSpies extends SpyTypes {
  methods: SpyMethods<this["signature"]>;
  spy: this["signature"] & SpyMethods<this["signature"]>;
  named: Named<this["type"]>;
}

type Fn = <F extends AnyFunction = AnyFunction>(implementation?: F) => F & SpyMethods<F> & Remembers<F>;

const factories: Factories<StandaloneSpies> = factoriesFor();

/**
 * A spy that `when`, `verify` and `expect` all understand.
 *
 * @example
 * const onDone = fn<(id: number) => void>();
 */
export const fn = factories.fn as Fn;

/**
 * A mock of an interface or a class.
 *
 * @example
 * const users = mock<UserRepo>();
 */
export const mock: Factories<StandaloneSpies>["mock"] = factories.mock;

/**
 * A mock whose members and results are mocks too.
 *
 * @example
 * const db = mockDeep<Database>();
 */
export const mockDeep: Factories<StandaloneSpies>["mockDeep"] = factories.mockDeep;

/**
 * A bag of mocks, blanked after each test.
 *
 * @example
 * const { users, mailer } = mocks<Deps>();
 */
export const mocks: Factories<StandaloneSpies>["mocks"] = factories.mocks;

/**
 * A real object, with its methods spied in place.
 *
 * @example
 * const cart = spy(new Cart());
 */
export const spy: Factories<StandaloneSpies>["spy"] = factories.spy;

/**
 * The spy behind a property's reads.
 *
 * @example
 * verify(getter(config, "retries"))();
 */
export const getter: Factories<StandaloneSpies>["getter"] = factories.getter;

/**
 * The spy behind a property's writes.
 *
 * @example
 * verify(setter(page, "title"))("Home");
 */
export const setter: Factories<StandaloneSpies>["setter"] = factories.setter;

/**
 * The type of `mock<T>()`.
 *
 * @example
 * let users: Mocked<UserRepo>;
 */
export type Mocked<T> = MockOf<StandaloneSpies, T>;

/**
 * The type of `mockDeep<T>()`.
 *
 * @example
 * let db: DeepMocked<Database>;
 */
export type DeepMocked<T> = DeepMockOf<StandaloneSpies, T>;

export * from "./api.ts";
export { installHooks } from "./standalone/hooks.ts";
