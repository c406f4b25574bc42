// Makes a mock behave as an object whose own properties are its values and its stubbed members.

import { isLibrarySearching, isUserCopying, isVitestCheckingExport } from "../compat/library-probes.ts";
import { isProbe } from "../compat/probed-names.ts";
import {
  create,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  isExtensible,
  ownKeys,
  Proxy,
  Symbol,
} from "../intrinsics.ts";
import { SELF } from "../spies/targets.ts";
import type { MockOptions } from "../types/options.ts";
import { dataProperty, INSPECT, type MethodFactory, MockObject } from "./mock-object.ts";

/** A key on every mock. The runners print it, which names the mock, and compare it, which keeps two mocks unequal. */
const NAME = Symbol("mock");

/** The traps of a mock's proxy, whose target is the mock's store. */
export class MockTraps implements ProxyHandler<object> {
  readonly mock: MockObject;
  /** Set if the last trap to run was `getOwnPropertyDescriptor`, and it found nothing at this key. */
  #missed: PropertyKey | undefined;

  constructor(mock: MockObject) {
    this.mock = mock;
  }

  get(_store: object, key: string | symbol, receiver: unknown): unknown {
    this.#missed = undefined;
    return this.mock.read(key, receiver, this.get);
  }

  set(_store: object, key: string | symbol, value: unknown, receiver: unknown): boolean {
    return this.mock.write(key, value, receiver);
  }

  has(_store: object, key: string | symbol): boolean {
    this.#missed = undefined;
    return this.mock.contains(key) || (this.mock.methods.has(key) && isVitestCheckingExport(this.has));
  }

  ownKeys(store: object): (string | symbol)[] {
    return isExtensible(store) ? [...ownKeys(store), ...this.mock.stubbedKeys()] : ownKeys(store);
  }

  getOwnPropertyDescriptor(store: object, key: string | symbol): PropertyDescriptor | undefined {
    const own = getOwnPropertyDescriptor(store, key);
    this.#missed = undefined;
    if (own?.configurable && key === NAME) own.enumerable = !isUserCopying(this.getOwnPropertyDescriptor);
    if (own || !isExtensible(store)) return own;
    if (key === SELF) return dataProperty(this.mock.proxy);
    const stubbed = this.mock.stubbedProperty(key);
    if (!stubbed) this.#missed = key;
    return stubbed;
  }

  /** The runner's `spyOn` looks for a name among own properties, then on the prototype. There it is shown the member. */
  getPrototypeOf(store: object): object | null {
    const [{ mock }, key, prototype] = [this, this.#missed, getPrototypeOf(store)];
    this.#missed = undefined;
    if (key === undefined || mock.lacks(key) || !isLibrarySearching(this.getPrototypeOf)) return prototype;
    const { get, set } = mock.inherited(key) ?? {};
    if (isProbe(key) && get) return prototype;
    const accessors = {
      get: get && mock.accessor(key, "getter").proxy,
      set: set && mock.accessor(key, "setter").proxy,
    };
    const offered = get || set ? { ...accessors, configurable: true } : dataProperty(mock.peek(key));
    return create(prototype, { [key]: { ...offered, enumerable: false } });
  }

  defineProperty(_store: object, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    return this.mock.define(key, descriptor);
  }

  deleteProperty(_store: object, key: string | symbol): boolean {
    return this.mock.remove(key);
  }

  /** A proxy that is not extensible may report only its target's properties, so the stubbed members move there. */
  preventExtensions(store: object): boolean {
    for (const key of isExtensible(store) ? this.mock.stubbedKeys() : []) this.mock.define(key, {});
    return Reflect.preventExtensions(store);
  }
}

/** A mock that is not callable. */
export function createMockObject(
  prototype: object,
  name: string,
  options: MockOptions,
  makeMethod: MethodFactory,
  Traps: typeof MockTraps = MockTraps,
): MockObject {
  const store = create(prototype);
  const mock = new MockObject(store, () => name, options, makeMethod);
  if (!options.asData) store[NAME] = Symbol(name);
  mock.register(new Proxy(store, new Traps(mock)));
  return mock;
}

/** Whether a key is one that every mock has for itself, and that is no part of its data. */
export function isMocksOwnKey(key: PropertyKey): boolean {
  return key === NAME || key === INSPECT;
}
