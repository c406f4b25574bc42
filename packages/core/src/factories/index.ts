import type { Factories } from "../types/factories.ts";
import type { SpyTypes } from "../types/mocked.ts";
import { createFn, createMock, createMockDeep, createMocks } from "./create.ts";
import { createWithMocks } from "./inject-mocks.ts";
import { accessorSpy } from "./properties.ts";
import { createSpy } from "./spy.ts";

const factories = {
  fn: createFn,
  mock: createMock,
  mockDeep: createMockDeep,
  mocks: createMocks,
  injectMocks: createWithMocks,
  spy: createSpy,
  getter: (target: unknown, key: unknown): unknown => accessorSpy("getter", target, key),
  setter: (target: unknown, key: unknown): unknown => accessorSpy("setter", target, key),
};

/**
 * The functions that make mocks, typed so that each member has a runner's spy methods.
 *
 * @example
 * interface AcmeSpies extends SpyTypes { methods: acme.SpyMethods<this["signature"]>; spy: acme.Spy<this["signature"]> }
 * export const { fn, mock, mockDeep, mocks, injectMocks, spy, getter, setter } = factoriesFor<AcmeSpies>();
 */
export function factoriesFor<Spies extends SpyTypes>(): Factories<Spies> {
  return factories as unknown as Factories<Spies>;
}
