// The state of one mock. Its members are made on first use, and live beside its values.

import { isStubbed } from "../calls/member.ts";
import { setLast } from "../calls/progress.ts";
import { noteSharedMock, testRecordOf } from "../calls/test-record.ts";
import { answerToLibrary, isAmbiguous, probedValue } from "../compat/library-probes.ts";
import { isStreamCodeAsking } from "../compat/node-streams.ts";
import { isProbe } from "../compat/probed-names.ts";
import { isUnfinishedSpy, makeAlias } from "../compat/runner-spies.ts";
import type { AnyFunction, NativeSpy } from "../host.ts";
import {
  apply,
  defineProperty,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  hasOwn,
  keys,
  Map,
  objectPrototype,
  Set,
  Symbol,
} from "../intrinsics.ts";
import type { EarlierUses, Member, MemberSettings, Mock, Scope } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import { accessText } from "../printing/layout.ts";
import { levelsOf } from "../reflection.ts";
import { currentTest } from "../runtime/scopes.ts";
import { state } from "../runtime/state.ts";
import type { MockOptions } from "../types/options.ts";
import { createAccessor } from "./accessors.ts";
import { UnwatchedUses } from "./unwatched-uses.ts";

/** How a mock's invented members are made: as plain spies or as deep mocks. */
export type MethodFactory = (mock: MockObject, key: PropertyKey, real: AnyFunction | undefined) => Member;

/** Where Node looks for the way to print an object. */
export const INSPECT: symbol = Symbol.for("nodejs.util.inspect.custom");

/** The note on a failed test looks among this many of its mocks. */
const NOTED_MOCKS = 50;

/** One mock. `traps.ts` makes it look like an object. */
export class MockObject implements Mock {
  proxy!: object;
  self: Member | undefined = undefined;
  origin: Site | undefined = undefined;
  isInBag = false;
  methods: Map<PropertyKey, Member> = new Map();
  getters: Map<PropertyKey, Member> | undefined = undefined;
  setters: Map<PropertyKey, Member> | undefined = undefined;
  /** The mock that it inherits from: for an instance of a mocked class, the class's prototype. */
  base: MockObject | undefined = undefined;
  /** The real stream that it was made of, whose fields stay in step with its own. */
  stream: object | undefined = undefined;
  readonly options: MockOptions;
  scope: Scope | undefined = currentTest();
  readonly store: object;
  readonly #name: () => string;
  readonly #makeMethod: MethodFactory;
  #assigned: Map<PropertyKey, PropertyDescriptor | undefined> | undefined;
  /** Names that were deleted, and that it therefore no longer invents. */
  #deleted: Set<PropertyKey> | undefined;
  /** Names that a read may not find though they have a member: deleted ones, and those that a library probes for. */
  #hideable: Set<PropertyKey> | undefined;
  /** A cache of the member that the last read gave. Any change to the mock clears it. */
  #lastRead: Member | undefined;
  /** The reads and writes of the properties that have no spy for them, and the reads of `#lastRead`'s name. */
  #reads: UnwatchedUses | undefined;
  #writes: UnwatchedUses | undefined;
  #lastReads: EarlierUses | undefined;
  #onMethod: ((member: Member) => void) | undefined;

  constructor(store: object, name: () => string, options: MockOptions, makeMethod: MethodFactory) {
    this.store = store;
    this.#name = name;
    this.options = options;
    this.#makeMethod = makeMethod;
  }

  get name(): string {
    return this.#name();
  }

  /** Makes `proxy` known as this mock. */
  register(proxy: object): void {
    const label = (): string => `[Mock ${this.name}]`;
    this.proxy = proxy;
    state.mocks.set(proxy, this);
    if (!this.scope) noteSharedMock(this);
    else if (!this.self?.deep!.parent && (testRecordOf(this.scope).mocks ??= []).length < NOTED_MOCKS)
      testRecordOf(this.scope).mocks!.push(this);
    state.labels.set(proxy, label);
    // console.log looks past a proxy, at its target.
    defineProperty(this.store, INSPECT, { value: label, configurable: true });
  }

  /** Takes its members from another mock from now on. */
  sharesWith(other: MockObject): void {
    this.methods = other.methods;
    this.getters = other.getters && new Map(other.getters);
    this.#hideable = other.#hideable ??= new Set();
  }

  /** Takes from `base` what it lacks itself, and hands each new method to `onMethod`. See `inheritance.ts`. */
  inheritFrom(base: MockObject, onMethod: (member: Member) => void): void {
    this.base = base;
    this.#onMethod = onMethod;
    this.#lastRead = undefined;
  }

  /** The settings that all of this mock's members share. */
  settingsFor(key: PropertyKey, prefix = ""): MemberSettings {
    const { self, options, scope } = this;
    // A deep mock's name holds arguments, and is printed only when a message needs it.
    const name = prefix + (self?.deep!.parent ? "…" : this.name) + accessText(key);
    return { name, origin: this.origin, key, options, scope, owner: this, holder: self?.holder ?? this.proxy };
  }

  /** What a read gives. `trap` is the proxy trap that the reader is in. */
  read(key: PropertyKey, receiver: unknown, trap: object): unknown {
    const last = this.#lastRead;
    if (last === undefined || last.key !== key) return this.#lookUp(key, receiver, trap);
    this.#lastReads!.count++;
    return last.proxy;
  }

  #lookUp(key: PropertyKey, receiver: unknown, trap: object): unknown {
    const getter = this.getters?.get(key);
    if (getter) return apply(getter.proxy, receiver, []);
    const reads = this.noteUse(key);
    if (this.stream) copyField(this.stream, this.store, key);
    const own = hasOwn(this.store, key) ? getOwnPropertyDescriptor(this.store, key) : undefined;
    const known = own ? undefined : this.methods.get(key);
    if (known && !this.base && !this.#hideable?.has(key)) {
      this.#lastReads = reads;
      return (this.#lastRead = known).proxy;
    }
    const declared = own ?? this.inherited(key);
    if (!declared) return this.#undeclared(key, known, trap);
    if (!own && typeof declared.value === "function") return (known ?? this.#method(key, declared.value)).proxy;
    if (!("value" in declared))
      return isProbe(key) && !own ? undefined : apply(this.accessor(key, "getter").proxy, receiver, []);
    if (typeof key === "string") setLast({ mock: this, key, result: declared.value });
    return declared.value;
  }

  #undeclared(key: PropertyKey, known: Member | undefined, trap: object): unknown {
    if (this.lacks(key)) {
      if (key === "toString" || key === "toLocaleString") return state.labels.get(this.proxy);
      if (key === "valueOf") return itself;
      if (key === "constructor")
        return getPrototypeOf(this.store) === Function.prototype ? Object : this.store.constructor;
      if (key === "__proto__") return getPrototypeOf(this.store);
      return key in objectPrototype ? objectPrototype[key as keyof object] : probedValue(key);
    }
    const isUnused = (): boolean => !(known && isInUse(known));
    const answer = isAmbiguous(key) && isUnused() && answerToLibrary(key, trap);
    if (answer) return answer.value;
    if (this.stream && isUnused() && isStreamCodeAsking(trap)) return undefined;
    const { proxy } = known ?? this.#method(key, undefined);
    if (this.options.ownsReads && typeof key === "string") this.assign(key, proxy);
    return proxy;
  }

  /** Counts a read, or a write of a value, that no spy sees. It counts for the prototype too. */
  noteUse(key: PropertyKey, written?: [value: unknown]): EarlierUses {
    if (this.isInBag && !(written ? this.#writes : this.#reads)) state.usedInBags.add(this);
    if (this.base && !hasOwn(this.store, key)) this.base.noteUse(key, written);
    return (written ? (this.#writes ??= new UnwatchedUses()) : (this.#reads ??= new UnwatchedUses())).note(
      key,
      written,
    );
  }

  earlierUses(key: PropertyKey, role: "getter" | "setter"): EarlierUses | undefined {
    return (role === "getter" ? this.#reads : this.#writes)?.get(key);
  }

  forgetUses(): void {
    this.#lastRead = this.#reads = this.#writes = undefined;
  }

  lacks(key: PropertyKey): boolean {
    const isWithheld =
      key in objectPrototype || isProbe(key) || this.#deleted?.has(key) || this.#hasOnlySyncDispose(key);
    if (!isWithheld || hasOwn(this.store, key) || this.inherited(key) || this.getters?.has(key)) return false;
    const given = this.methods.get(key);
    return !given || this.#deleted?.has(key) === true || !isStubbed(given);
  }

  /** A mock that has `Symbol.dispose` does not invent `Symbol.asyncDispose`, which `await using` would call instead. */
  #hasOnlySyncDispose(key: PropertyKey): boolean {
    if (typeof key !== "symbol" || key !== Symbol.asyncDispose) return false;
    const plain = this.methods.get(Symbol.dispose);
    return Symbol.dispose in this.store || (plain !== undefined && isStubbed(plain) && !this.methods.has(key));
  }

  give(key: PropertyKey): Member {
    this.#deleted?.delete(key);
    return this.methods.get(key) ?? this.#method(key, undefined);
  }

  /** The descriptor of a member that has been stubbed, which counts as an own property though it is no value. */
  stubbedProperty(key: PropertyKey): PropertyDescriptor | undefined {
    const getter = this.getters?.get(key);
    if (getter && isStubbed(getter)) {
      const set = (value: unknown): void => void this.write(key, value, this.proxy);
      return { get: getter.proxy, set: this.setters?.get(key)?.proxy ?? set, enumerable: true, configurable: true };
    }
    const method = this.#deleted?.has(key) ? undefined : this.methods.get(key);
    return method && isStubbed(method) ? dataProperty(method.proxy) : undefined;
  }

  /** The keys of the stubbed members that are not among its values. */
  stubbedKeys(): (string | symbol)[] {
    const keys = new Set([...this.methods.keys(), ...(this.getters?.keys() ?? [])]) as Set<string | symbol>;
    return [...keys].filter((key) => !hasOwn(this.store, key) && this.stubbedProperty(key));
  }

  hasContent(): boolean {
    return keys(this.store).length > 0 || this.stubbedKeys().length > 0;
  }

  /** Whether a name is `in` it. One that was only read is not: the reader may have been checking for it. */
  contains(key: PropertyKey): boolean {
    if (hasOwn(this.store, key) || this.getters?.has(key)) return true;
    if (this.#deleted?.has(key)) return false;
    const method = this.methods.get(key);
    return key in this.store || (method !== undefined && !this.lacks(key) && isInUse(method));
  }

  /** What `defineProperty` does. */
  define(key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    const spied = isUnfinishedSpy(descriptor.value) && state.members.get(this.peek(key) as object);
    if (spied) {
      makeAlias(descriptor.value, spied.proxy as NativeSpy);
      state.members.set(descriptor.value, spied);
      return true;
    }
    const before = hasOwn(this.store, key) ? undefined : this.stubbedProperty(key);
    this.#noteChange(key);
    if (before) Reflect.defineProperty(this.store, key, before);
    if (!Reflect.defineProperty(this.store, key, descriptor)) return false;
    const isReplaced = "value" in descriptor || "get" in descriptor;
    if (isReplaced && descriptor.get !== this.getters?.get(key)?.proxy) this.getters?.delete(key);
    return true;
  }

  /** What `delete` does. The member's calls still count, and a class's method is still inherited. */
  remove(key: PropertyKey): boolean {
    this.#noteChange(key);
    if (!Reflect.deleteProperty(this.store, key)) return false;
    this.getters?.delete(key);
    this.setters?.delete(key);
    if (this.inherited(key)) return true;
    (this.#deleted ??= new Set()).add(key);
    (this.#hideable ??= new Set()).add(key);
    return true;
  }

  /** What an assignment does. No real setter runs. */
  write(key: PropertyKey, value: unknown, receiver: unknown): boolean {
    const declared = getOwnPropertyDescriptor(this.store, key) ?? this.inherited(key);
    const setter =
      this.setters?.get(key) ?? this.base?.setters?.get(key) ?? (declared?.set && this.accessor(key, "setter"));
    if (!setter) {
      this.noteUse(key, [value]);
      const isHeir = receiver !== this.proxy && objectPrototype.isPrototypeOf.call(this.proxy, receiver as object);
      return isHeir ? Reflect.defineProperty(receiver as object, key, dataProperty(value)) : this.assign(key, value);
    }
    apply(setter.proxy, receiver, [value]);
    return true;
  }

  peek(key: PropertyKey): unknown {
    const own = getOwnPropertyDescriptor(this.store, key);
    const declared = own ?? this.inherited(key);
    if (this.getters?.has(key) || (declared && !("value" in declared))) return undefined;
    if (own || (declared && typeof declared.value !== "function")) return declared!.value;
    return (this.methods.get(key) ?? (this.lacks(key) ? undefined : this.#method(key, declared?.value)))?.proxy;
  }

  accessor(key: PropertyKey, role: "getter" | "setter"): Member {
    this.#lastRead = undefined;
    if (this.isInBag) state.usedInBags.add(this);
    const accessors = role === "getter" ? (this.getters ??= new Map()) : (this.setters ??= new Map());
    let member = accessors.get(key);
    if (!member) accessors.set(key, (member = createAccessor(this, key, role, this.base !== undefined)));
    return member;
  }

  forgetChanges(): void {
    for (const [key, before] of this.#assigned ?? []) {
      if (before) Reflect.defineProperty(this.store, key, before);
      else Reflect.deleteProperty(this.store, key);
    }
    this.#lastRead = this.#assigned = this.#deleted = this.getters = this.setters = undefined;
  }

  /** What the mocked class declares at a key. A deep mock ignores a getter, and invents a member in its place. */
  inherited(key: PropertyKey): PropertyDescriptor | undefined {
    if (this.base) return this.base.offered(key);
    const prototype: object | null = getPrototypeOf(this.store);
    if (prototype === objectPrototype || key === "constructor") return undefined;
    const level = levelsOf(prototype).find((candidate) => hasOwn(candidate, key));
    const descriptor = level && getOwnPropertyDescriptor(level, key);
    return this.self && descriptor && !("value" in descriptor) ? undefined : descriptor;
  }

  /** What a mock that inherits from this one finds at a key. */
  offered(key: PropertyKey): PropertyDescriptor | undefined {
    if (key === "constructor") return undefined;
    const getter = this.getters?.get(key);
    if (getter) return { get: getter.proxy };
    return getOwnPropertyDescriptor(this.store, key) ?? this.stubbedProperty(key) ?? this.inherited(key);
  }

  #noteChange(key: PropertyKey): void {
    this.#lastRead = undefined;
    if (!this.isInBag) return;
    state.usedInBags.add(this);
    this.#assigned ??= new Map();
    if (!this.#assigned.has(key)) this.#assigned.set(key, getOwnPropertyDescriptor(this.store, key));
  }

  /** Stores a value, whatever setter there is. */
  assign(key: PropertyKey, value: unknown): boolean {
    this.#noteChange(key);
    this.#deleted?.delete(key);
    const isStored = Reflect.defineProperty(this.store, key, dataProperty(value));
    if (this.stream) copyField(this.store, this.stream, key);
    return isStored;
  }

  #method(key: PropertyKey, real: AnyFunction | undefined): Member {
    const member = this.#makeMethod(this, key, this.base ? undefined : real);
    if (real?.length) defineProperty(member.native, "length", { value: real.length });
    this.methods.set(key, member);
    this.#onMethod?.(member);
    if (!real && (isAmbiguous(key) || isProbe(key) || key in objectPrototype || this.stream))
      (this.#hideable ??= new Set()).add(key);
    return member;
  }
}

/** A mock's `valueOf`. When an object has its own, equality libraries compare the results, and so tell two mocks apart. */
function itself(this: unknown): unknown {
  return this;
}

/** A function is left out: on a mock it has become a spy. */
function copyField(from: object, to: object, key: PropertyKey): void {
  const field = getOwnPropertyDescriptor(from, key);
  if (field?.writable && typeof field.value !== "function") Reflect.defineProperty(to, key, field);
}

function isInUse(member: Member): boolean {
  return member.native.mock.calls.length > 0 || isStubbed(member);
}

/** The descriptor that an assignment makes. */
export function dataProperty(value: unknown): PropertyDescriptor {
  return { value, writable: true, enumerable: true, configurable: true };
}
