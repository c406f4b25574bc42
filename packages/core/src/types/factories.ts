import type { AnyFunction } from "../host.ts";
import type { Class, IsAny, Unchecked } from "./basics.ts";
import type { IsDeep } from "./do-chain.ts";
import type { MockOptions } from "./options.ts";
import type { Remembers } from "./signatures.ts";

/**
 * A runner's spy types, as functions of `signature`. An adapter extends it.
 *
 * @example
 * interface AcmeSpies extends SpyTypes { methods: acme.SpyMethods<this["signature"]>; spy: acme.Spy<this["signature"]> }
 */
export interface SpyTypes {
  signature: AnyFunction;
  /** `mockReturnValue` and its kin, with no call signature, so that a member's own overloads stay in charge. */
  methods: unknown;
  /** The runner's whole spy type. */
  spy: unknown;
}

type SpyMethods<Spies extends SpyTypes, F> = (Spies & { signature: F })["methods"] & Remembers<F>;
type WholeSpy<Spies extends SpyTypes, F> = (Spies & { signature: F })["spy"] & Remembers<F>;

type MethodExtras<Spies extends SpyTypes, Value> = Value extends AnyFunction ? SpyMethods<Spies, Value> : unknown;

/** `T` itself, so that it is assignable with no cast, with the runner's spy methods on each method. */
export type MockOf<Spies extends SpyTypes, T> =
  IsAny<T> extends true ? Unchecked : T & { [Key in keyof T]: MethodExtras<Spies, T[Key]> } & Remembers<T>;

/** Mapped types are resolved one member at a time, so even a huge recursive type costs only what a test touches. */
type DeepExtras<Spies extends SpyTypes, Value> = Value extends AnyFunction
  ? SpyMethods<Spies, Value> & DeepMembers<Spies, Value>
  : Value extends readonly unknown[]
    ? unknown
    : Value extends object
      ? DeepMembers<Spies, Value> & Remembers<Value>
      : unknown;

type DeepMembers<Spies extends SpyTypes, T> = { [Key in keyof T]: DeepExtras<Spies, T[Key]> } & IsDeep;

/** Like `MockOf`, at every depth of members. */
export type DeepMockOf<Spies extends SpyTypes, T> = IsAny<T> extends true ? Unchecked : T & DeepExtras<Spies, T>;

/** The values that a mock starts with, or its name. */
type ValuesOrName<T> = Partial<NoInfer<T>> | string | symbol | undefined;

/** The functions that make mocks. */
export interface Factories<Spies extends SpyTypes> {
  fn: (implementation?: AnyFunction) => unknown;
  mock: MockFactory<Spies>;
  mockDeep: MockDeepFactory<Spies>;
  mocks: MocksFactory<Spies>;
  spy: SpyFactory<Spies>;
  getter: GetterFactory<Spies>;
  setter: SetterFactory<Spies>;
}

/** The type of `mock`. */
export interface MockFactory<Spies extends SpyTypes> {
  /**
   * A mock of a class, and an instance of it. No constructor, method or getter runs.
   *
   * @example
   * const mailer = mock(Mailer, { host: "smtp.test" });
   */
  <T extends object>(type: Class<T>, values?: ValuesOrName<T>, options?: MockOptions): MockOf<Spies, T>;
  /**
   * A mock of a class whose constructor is private.
   *
   * @example
   * const clock = mock(Clock);
   */
  <T extends object>(
    // oxlint-disable-next-line typescript/no-unsafe-function-type
    type: Function & { prototype: T },
    values?: ValuesOrName<T>,
    options?: MockOptions,
  ): MockOf<Spies, T>;
  /**
   * A mock of an interface. Each member is the runner's own spy, made on first use.
   *
   * @example
   * const users = mock<UserRepo>("users");
   * const config = mock<Config>({ retries: 3 }, { strict: true });
   */
  <T = Unchecked>(values?: ValuesOrName<T> | Class<NoInfer<T>>, options?: MockOptions): MockOf<Spies, T>;
}

/** The type of `mockDeep`. */
export interface MockDeepFactory<Spies extends SpyTypes> {
  /**
   * A callable mock whose members and results are deep mocks too. Equal arguments give the same result.
   *
   * @example
   * const db = mockDeep<Database>("db");
   * when(db.users.byId(anyNumber()).name()).thenReturn("Ann");
   */
  <T = Unchecked>(values?: ValuesOrName<T>, options?: MockOptions): DeepMockOf<Spies, T>;
}

/** The type of `mocks`. */
export interface MocksFactory<Spies extends SpyTypes> {
  /**
   * A bag with a named mock for each key, blanked after each test. It needs the setup file.
   *
   * @example
   * const { users, mailer } = mocks<{ users: UserRepo; mailer: Mailer }>();
   */
  <Deps = Record<string, Unchecked>>(
    options?: MockOptions,
  ): { readonly [Key in keyof Deps]-?: MockOf<Spies, Deps[Key]> };
}

/** The type of `spy`. */
export interface SpyFactory<Spies extends SpyTypes> {
  /**
   * The target itself, with its methods spied in place and calling through: an instance, a class, a prototype or a
   * module. The runner's own spies are adopted. Made in a test, it is undone after that test.
   *
   * @example
   * const cart = spy(new Cart());
   * doReturn(20).when(cart).tax();
   */
  <T extends object>(target: T, options?: MockOptions): T extends { mock: { calls: unknown } } ? T : MockOf<Spies, T>;
}

type Property<T, Key> = Key extends keyof T ? T[Key] : Unchecked;
type Declared<T> = T extends Remembers<infer Mocked> ? (unknown extends Mocked ? T : Mocked) : T;

/** The type of `getter`. */
export interface GetterFactory<Spies extends SpyTypes> {
  /**
   * The spy behind a property's reads, on a mock or a real object.
   *
   * @example
   * verify(getter(config, "retries"), times(2))();
   */
  <T extends object, Key extends keyof T>(target: T, key: Key): WholeSpy<Spies, () => Property<Declared<T>, Key>>;
}

/** The type of `setter`. */
export interface SetterFactory<Spies extends SpyTypes> {
  /**
   * The spy behind a property's writes. Ask for it before the code under test runs.
   *
   * @example
   * const setTitle = setter(page, "title");
   * page.title = "Home";
   * verify(setTitle)("Home");
   */
  <T extends object, Key extends keyof T>(
    target: T,
    key: Key,
  ): WholeSpy<Spies, (value: Property<Declared<T>, Key>) => void>;
}
