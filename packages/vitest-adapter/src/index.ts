import { type DeepMockOf, type Factories, factoriesFor, type MockOf, type SpyTypes } from "@stubito/core";
import type { Mock, MockInstance, vi } from "vitest";
import "./host.ts";

interface Named<T> {
  mock: Mocked<T>;
  deepMock: DeepMocked<T>;
}

interface VitestSpies extends SpyTypes {
  methods: MockInstance<this["signature"]>;
  spy: Mock<this["signature"]>;
  named: Named<this["type"]>;
}

const factories: Factories<VitestSpies> = factoriesFor();

/**
 * A drop-in for `vi.fn` that also works inside `when(…)`.
 *
 * @example
 * const price = fn<(item: string) => number>();
 * when(price("apple")).thenReturn(3);
 */
export const fn = factories.fn as typeof vi.fn;

/**
 * A mock of an interface or a class.
 *
 * @example
 * const users = mock<UserRepo>();
 */
export const mock: Factories<VitestSpies>["mock"] = factories.mock;

/**
 * A mock whose members and results are mocks too.
 *
 * @example
 * const db = mockDeep<Database>();
 */
export const mockDeep: Factories<VitestSpies>["mockDeep"] = factories.mockDeep;

/**
 * A bag of mocks, blanked after each test.
 *
 * @example
 * const { users, mailer } = mocks<Deps>();
 */
export const mocks: Factories<VitestSpies>["mocks"] = factories.mocks;

/**
 * A real object, with its methods spied in place.
 *
 * @example
 * const cart = spy(new Cart());
 */
export const spy: Factories<VitestSpies>["spy"] = factories.spy;

/**
 * The spy behind a property's reads.
 *
 * @example
 * verify(getter(config, "retries"))();
 */
export const getter: Factories<VitestSpies>["getter"] = factories.getter;

/**
 * The spy behind a property's writes.
 *
 * @example
 * verify(setter(page, "title"))("Home");
 */
export const setter: Factories<VitestSpies>["setter"] = factories.setter;

/**
 * The type of `mock<T>()`: a `T` whose methods are Vitest's spies.
 *
 * @example
 * let users: Mocked<UserRepo>;
 */
export type Mocked<T> = MockOf<VitestSpies, T>;

/**
 * The type of `mockDeep<T>()`.
 *
 * @example
 * let db: DeepMocked<Database>;
 */
export type DeepMocked<T> = DeepMockOf<VitestSpies, T>;

export * from "@stubito/core/api";
