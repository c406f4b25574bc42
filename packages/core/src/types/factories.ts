import type { AnyFunction } from "../host.ts";
import type { Class, HasPrototype, NotAllowed, Unchecked } from "./basics.ts";
import type { Declared, RunnerSpy } from "./declared.ts";
import type { Applied, DeepMockOf, MockOf, SpyTypes } from "./mocked.ts";
import type { MockOptions } from "./options.ts";
import type { PartialMembers } from "./partial.ts";
import type { Nowhere } from "./wanted.ts";

export type { DeepMockOf, MockOf, SpyTypes };

type Mock<Spies extends SpyTypes, T> = Spies extends { named: object }
  ? NonNullable<Applied<Spies, "named", T>>["mock"]
  : MockOf<Spies, T>;

type DeepMock<Spies extends SpyTypes, T> = Spies extends { named: object }
  ? NonNullable<Applied<Spies, "named", T>>["deepMock"]
  : DeepMockOf<Spies, T>;

/** A mock of a module may set `__esModule`, which the code that compilers write for `import` looks for. */
type ModuleValues<T> = PartialMembers<T> & { __esModule: true };

/** The values that a mock starts with, or its name. A generic test helper can only give a `Partial`. */
type ValuesOrName<T> =
  Partial<NoInfer<T>> | NoInfer<PartialMembers<T>> | ModuleValues<NoInfer<T>> | string | symbol | undefined;

/**
 * No value has this type. The compiler fixes the types of the functions in `mock({ … })` under the first overload that
 * it tries, which is the one for a class. So that overload must offer them the same contextual types as the last.
 */
type ValuesContext<T> = NoInfer<PartialMembers<T>> & Nowhere;

type ClassOf<T> = Class<T> | HasPrototype<T>;

/**
 * The functions that make mocks.
 *
 * @example
 * const factories: Factories<AcmeSpies> = factoriesFor();
 */
export interface Factories<Spies extends SpyTypes> {
  fn: (implementation?: AnyFunction) => unknown;
  mock: MockFactory<Spies>;
  mockDeep: MockDeepFactory<Spies>;
  mocks: MocksFactory<Spies>;
  injectMocks: InjectMocksFactory<Spies>;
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
  <T extends object>(
    type: Class<T> | ValuesContext<T>,
    values?: ValuesOrName<T>,
    options?: MockOptions,
  ): Mock<Spies, T>;
  /**
   * A mock of a class whose constructor is private.
   *
   * @example
   * const clock = mock(Clock);
   */
  <T extends object>(type: HasPrototype<T>, values?: ValuesOrName<T>, options?: MockOptions): Mock<Spies, T>;
  /**
   * A mock of an interface. Each member is the runner's own spy, made on first use.
   *
   * @example
   * const users = mock<Users>("users");
   * const config = mock<Config>({ retries: 3 }, { strict: true });
   */
  <T = Unchecked>(values?: ValuesOrName<T> | Class<NoInfer<T>>, options?: MockOptions): Mock<Spies, T>;
}

/** The type of `mockDeep`. */
export interface MockDeepFactory<Spies extends SpyTypes> {
  /**
   * A deep mock that is an instance of the class. No constructor, method or getter runs.
   *
   * @example
   * const db = mockDeep(Database, { url: "db.test" });
   */
  <T extends object = Unchecked>(
    type: ClassOf<T> | ValuesContext<T>,
    values: ValuesOrName<T>,
    options?: MockOptions,
  ): DeepMock<Spies, T>;
  /** A class's options come third. In second place they would be taken for values. */
  (type: ClassOf<unknown>, options: MockOptions): NotAllowed<"the options come third: mockDeep(Class, {}, options)">;
  /**
   * A callable mock whose members and results are deep mocks too. Equal arguments give the same result.
   * Given a class, it is an instance of it.
   *
   * @example
   * const db = mockDeep<Database>("db");
   * when(db.users.byId(anyNumber()).name()).thenReturn("Ann");
   */
  <T = Unchecked>(values?: ValuesOrName<T> | ClassOf<T>, options?: MockOptions): DeepMock<Spies, T>;
}

/** The type of `mocks`. */
export interface MocksFactory<Spies extends SpyTypes> {
  /**
   * A named mock for each key. Each loses its stubs and calls after every test. It needs the setup file.
   *
   * @example
   * const { users, mailer } = mocks<{ users: Users; mailer: Mailer }>();
   */
  <Deps = Record<string, Unchecked>>(options?: MockOptions): { readonly [Key in keyof Deps]-?: Mock<Spies, Deps[Key]> };
}

type MocksFor<Spies extends SpyTypes, Args> = { [Index in keyof Args]-?: Mock<Spies, NonNullable<Args[Index]>> };

type DeepMocksFor<Spies extends SpyTypes, Args> = {
  [Index in keyof Args]-?: DeepMock<Spies, NonNullable<Args[Index]>>;
};

/** The type of `injectMocks`. */
export interface InjectMocksFactory<Spies extends SpyTypes> {
  /**
   * Builds a class with a new deep mock for each parameter of its constructor. Gives the instance, then the mocks.
   *
   * @example
   * const [reports, db] = injectMocks(Reports, { unstubbed: "deep" });
   */
  <Args extends unknown[], Unit>(
    type: new (...args: Args) => Unit,
    options: MockOptions & { unstubbed: "deep" },
  ): [unit: Unit, ...mocks: DeepMocksFor<Spies, Args>];
  /**
   * Builds a class with a new mock for each parameter of its constructor. Gives the instance, then the mocks.
   *
   * @example
   * const [greeter, users, mailer] = injectMocks(Greeter, { strict: true });
   */
  <Args extends unknown[], Unit>(
    type: new (...args: Args) => Unit,
    options?: MockOptions,
  ): [unit: Unit, ...mocks: MocksFor<Spies, Args>];
}

/** The type of `spy`. */
export interface SpyFactory<Spies extends SpyTypes> {
  /**
   * Adopts the runner's own spy, so that it works inside `when(…)`.
   *
   * @example
   * const now = spy(vi.spyOn(Date, "now"));
   */
  <Spy extends RunnerSpy>(target: Spy, options?: MockOptions): Spy;
  /**
   * The target itself, with its methods spied in place and calling through: an instance, a class, a prototype or a
   * module. The runner's own spies are adopted. Made in a test, it is undone after that test.
   *
   * @example
   * const cart = spy(new Cart());
   * doReturn(20).when(cart).tax();
   */
  <T extends object>(target: T, options?: MockOptions): Mock<Spies, T>;
}

type Property<T, Key> = Key extends keyof T ? T[Key] : Unchecked;

/** The type of `getter`. */
export interface GetterFactory<Spies extends SpyTypes> {
  /**
   * The spy behind a property's reads, on a mock or a real object.
   *
   * @example
   * verify(getter(config, "retries"), times(2))();
   */
  <T extends object, Key extends keyof T>(target: T, key: Key): Applied<Spies, "spy", () => Property<Declared<T>, Key>>;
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
  ): Applied<Spies, "spy", (value: Property<Declared<T>, Key>) => void>;
}
