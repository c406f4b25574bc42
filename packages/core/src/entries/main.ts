// What the main entry of each host exports. Each package's tsconfig.json points "#spies" at its runner's types.

import type { Fn, RunnerSpies } from "#spies";
import { factoriesFor } from "../factories/index.ts";
import type { Factories } from "../types/factories.ts";
import type { DeepMockOf, MockOf } from "../types/mocked.ts";

interface Named<T> {
  mock: Mocked<T>;
  deepMock: DeepMocked<T>;
}

interface Spies extends RunnerSpies {
  named: Named<this["type"]>;
}

const factories: Factories<Spies> = factoriesFor();

/**
 * A drop-in for `vi.fn` or `jest.fn` that also works inside `when(…)`.
 *
 * @example
 * const price = fn<(item: string) => number>();
 * when(price("apple")).thenReturn(3);
 */
export const fn = factories.fn as Fn;

/**
 * A mock of an interface or a class.
 *
 * @example
 * const users = mock<Users>();
 */
export const mock: Factories<Spies>["mock"] = factories.mock;

/**
 * A mock whose members and results are mocks too.
 *
 * @example
 * const db = mockDeep<Database>();
 */
export const mockDeep: Factories<Spies>["mockDeep"] = factories.mockDeep;

/**
 * A mock for each key that you read. Each loses its stubs and calls after every test, so they can be made once for a
 * file.
 *
 * @example
 * const { users, mailer } = mocks<Deps>();
 */
export const mocks: Factories<Spies>["mocks"] = factories.mocks;

/**
 * Builds a class with a new mock for each parameter of its constructor, and gives the instance, then the mocks. The
 * options apply to every mock. Where decorator metadata gives a parameter's class, its mock is of that class. Without
 * metadata, a rest parameter and the parameters from the first default on get no mock, and taking one is an error.
 *
 * @example
 * const [greeter, users, mailer] = injectMocks(Greeter);
 */
export const injectMocks: Factories<Spies>["injectMocks"] = factories.injectMocks;

/**
 * A real object, with its methods spied in place.
 *
 * @example
 * const cart = spy(new Cart());
 */
export const spy: Factories<Spies>["spy"] = factories.spy;

/**
 * The spy that records and answers a property's reads, on a mock or a real object.
 *
 * @example
 * verify(getter(config, "retries"))();
 */
export const getter: Factories<Spies>["getter"] = factories.getter;

/**
 * The spy that records a property's writes. Ask for it before the code under test runs.
 *
 * @example
 * verify(setter(page, "title"))("Home");
 */
export const setter: Factories<Spies>["setter"] = factories.setter;

/**
 * The type of `mock<T>()`: a `T` whose methods are the runner's spies.
 *
 * @example
 * let users: Mocked<Users>;
 */
export type Mocked<T> = MockOf<RunnerSpies, T>;

/**
 * The type of `mockDeep<T>()`.
 *
 * @example
 * let db: DeepMocked<Database>;
 */
export type DeepMocked<T> = DeepMockOf<RunnerSpies, T>;

export type { MockedFn } from "#spies";
export * from "../api.ts";
