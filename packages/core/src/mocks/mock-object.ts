// The object that `mock` returns. Its members are made on first use, and live beside it rather than on it.

import { callReal } from "../calls/implementation.ts";
import { setLast } from "../calls/last-call.ts";
import { type Member, type Mock, registry } from "../calls/member.ts";
import type { AnyFunction } from "../host.ts";
import {
  apply,
  create,
  defineProperty,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  hasOwn,
  Map,
  objectPrototype,
  ownKeys,
  Proxy,
  Symbol,
} from "../intrinsics.ts";
import { accessText } from "../printing/print.ts";
import type { Site } from "../printing/sites.ts";
import { createMember, createNativeSpy, type MemberSettings } from "../spies/create.ts";
import { isProbe } from "../spies/probes.ts";
import { currentTest, type Scope } from "../state/scopes.ts";
import type { MockOptions } from "../types/options.ts";
import { isClass, levelsOf } from "../values/kinds.ts";
import { marks } from "../values/marks.ts";

/** How a mock's invented members are made: as plain spies or as deep mocks. */
export type MethodFactory = (mock: MockObject, key: PropertyKey, real: AnyFunction | undefined) => Member;

const NAME = Symbol("mock");
const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** The state of one mock, and the traps of its proxy. */
export class MockObject implements Mock {
  face!: object;
  self: Member | undefined = undefined;
  origin: Site | undefined = undefined;
  isInBag = false;
  readonly methods: Map<PropertyKey, Member> = new Map();
  getters: Map<PropertyKey, Member> | undefined = undefined;
  setters: Map<PropertyKey, Member> | undefined = undefined;
  readonly options: MockOptions;
  scope: Scope | undefined = currentTest();
  /** Holds given and assigned values. Its prototype is the mocked class's. */
  readonly store: object;
  readonly #name: () => string;
  readonly #makeMethod: MethodFactory;
  #assigned: Map<PropertyKey, PropertyDescriptor | undefined> | undefined;

  constructor(store: object, name: () => string, options: MockOptions, makeMethod: MethodFactory) {
    this.store = store;
    this.#name = name;
    this.options = options;
    this.#makeMethod = makeMethod;
  }

  get name(): string {
    return this.#name();
  }

  /** Makes `face` known as this mock. */
  register(face: object): void {
    const label = (): string => `[Mock ${this.name}]`;
    this.face = face;
    registry.mocks.set(face, this);
    marks.labels.set(face, label);
    // console.log looks past a proxy, at its target.
    defineProperty(this.self?.native ?? this.store, INSPECT, { value: label, configurable: true });
  }

  /** The settings that all of this mock's members share. */
  settingsFor(key: PropertyKey, prefix = ""): MemberSettings {
    const { self, options, scope } = this;
    // A deep mock's name holds arguments, and is printed only when a message needs it.
    const name = prefix + (self?.route ? "…" : this.name) + accessText(key);
    return { name, origin: this.origin, key, options, scope, owner: this, holder: self?.holder ?? this.face };
  }

  /** Sets the given values. A plain function becomes a spy that calls it. */
  provide(values: object): void {
    for (const level of levelsOf(values).toReversed()) {
      for (const key of ownKeys(level)) {
        if (key === "constructor" && level !== values) continue;
        const descriptor = { ...getOwnPropertyDescriptor(level, key), configurable: true };
        const { value } = descriptor;
        if (
          typeof value === "function" &&
          !("_isMockFunction" in value) &&
          !isClass(value) &&
          !marks.labels.has(value)
        ) {
          const settings = { ...this.settingsFor(key), behind: { real: value, answer: callReal } };
          descriptor.value = createMember(createNativeSpy(settings.name), settings).face;
        }
        defineProperty(this.store, key, "value" in descriptor ? { ...descriptor, writable: true } : descriptor);
      }
    }
  }

  /** The `get` trap. */
  read(key: PropertyKey, receiver: unknown): unknown {
    const getter = this.getters?.get(key);
    if (getter) return apply(getter.face, receiver, []);
    const method = this.methods.get(key);
    if (method && !hasOwn(this.store, key)) return method.face;
    const own = getOwnPropertyDescriptor(this.store, key);
    const declared = own ?? this.#inherited(key);
    if (!declared || (!own && typeof declared.value === "function")) return this.#method(key, declared?.value);
    if (!("value" in declared))
      return isProbe(key) && !own ? undefined : apply(this.accessor(key, "getter").face, receiver, []);
    if (typeof key === "string") setLast({ mock: this, key, result: declared.value });
    return declared.value;
  }

  /** The `set` trap. No real setter runs. */
  write(key: PropertyKey, value: unknown, receiver: unknown): boolean {
    const declared = getOwnPropertyDescriptor(this.store, key) ?? this.#inherited(key);
    const setter = this.setters?.get(key) ?? (declared?.set && this.accessor(key, "setter"));
    if (!setter) return this.#assign(key, value);
    apply(setter.face, receiver, [value]);
    return true;
  }

  peek(key: PropertyKey): unknown {
    const own = getOwnPropertyDescriptor(this.store, key);
    const declared = own ?? this.#inherited(key);
    if (this.getters?.has(key) || (declared && !("value" in declared))) return undefined;
    if (own || (declared && typeof declared.value !== "function")) return declared!.value;
    return this.methods.get(key)?.face ?? this.#method(key, declared?.value);
  }

  accessor(key: PropertyKey, role: "getter" | "setter"): Member {
    if (this.isInBag) registry.usedInBags.add(this);
    const accessors = role === "getter" ? (this.getters ??= new Map()) : (this.setters ??= new Map());
    let member = accessors.get(key);
    if (!member) accessors.set(key, (member = this.#makeAccessor(key, role)));
    return member;
  }

  forgetChanges(): void {
    for (const [key, before] of this.#assigned ?? []) {
      if (before) defineProperty(this.store, key, before);
      else Reflect.deleteProperty(this.store, key);
    }
    this.#assigned = this.getters = this.setters = undefined;
  }

  #assign(key: PropertyKey, value: unknown): boolean {
    if (this.isInBag) registry.usedInBags.add(this);
    this.#assigned ??= new Map();
    if (!this.#assigned.has(key)) this.#assigned.set(key, getOwnPropertyDescriptor(this.store, key));
    return Reflect.defineProperty(this.store, key, { value, writable: true, enumerable: true, configurable: true });
  }

  #inherited(key: PropertyKey): PropertyDescriptor | undefined {
    const prototype: object = getPrototypeOf(this.store);
    if (prototype === objectPrototype) return undefined;
    const level = levelsOf(prototype).find((candidate) => hasOwn(candidate, key));
    return level && getOwnPropertyDescriptor(level, key);
  }

  #method(key: PropertyKey, real: AnyFunction | undefined): unknown {
    if (key === "constructor" || key === INSPECT) return this.store[key as keyof object];
    if (!real) {
      if (key === "toString" || key === "toLocaleString") return marks.labels.get(this.face);
      if (key === "__proto__") return getPrototypeOf(this.face);
      if (key in objectPrototype) return objectPrototype[key as keyof object];
      if (isProbe(key)) return undefined;
    }
    const member = this.#makeMethod(this, key, real);
    this.methods.set(key, member);
    return member.face;
  }

  /** Unstubbed, an accessor works on the stored value. The class's own runs only on request. */
  #makeAccessor(key: PropertyKey, role: "getter" | "setter"): Member {
    const isGetter = role === "getter";
    const given = getOwnPropertyDescriptor(this.store, key);
    const declared = given ?? this.#inherited(key);
    const code = isGetter ? declared?.get : declared?.set;
    const stored = isGetter
      ? (): unknown => (getOwnPropertyDescriptor(this.store, key) ?? declared)?.value ?? this.#deepValue(key)
      : (value: unknown): void => void (declared && !("value" in declared) ? undefined : this.#assign(key, value));
    const runsCode = code && (given || this.options.unstubbed === "real");
    const { self } = this;
    const settings: MemberSettings = {
      ...this.settingsFor(key, isGetter ? "get " : "set "),
      role,
      behind: { real: code, answer: runsCode ? callReal : ({ call }) => stored(call.args[0]) },
      route:
        self && isGetter
          ? { parent: self, step: { getter: key }, isPattern: self.route?.isPattern === true }
          : undefined,
    };
    return createMember(createNativeSpy(settings.name), settings);
  }

  #deepValue(key: PropertyKey): unknown {
    const own = getOwnPropertyDescriptor(this.store, key);
    if (own || !this.self) return own?.value;
    return this.methods.get(key)?.face ?? this.#method(key, undefined);
  }
}

/** A mock that is not callable. */
export function createMockObject(
  prototype: object,
  name: string,
  options: MockOptions,
  makeMethod: MethodFactory,
): MockObject {
  const mock = new MockObject(create(prototype), () => name, options, makeMethod);
  // The runners print and compare by keys. This one names the mock there, and keeps two mocks from being equal.
  defineProperty(mock.store, NAME, { value: Symbol(name), enumerable: true, configurable: true });
  mock.register(
    new Proxy(mock.store, {
      get: (_store, key, receiver) => mock.read(key, receiver),
      set: (_store, key, value, receiver) => mock.write(key, value, receiver),
      has: (store, key) => mock.methods.has(key) || mock.getters?.has(key) === true || key in store,
    }),
  );
  return mock;
}
