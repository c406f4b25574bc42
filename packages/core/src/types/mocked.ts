import type { AnyFunction } from "../host.ts";
import type { Class } from "./basics.ts";
import type { Remembers, RemembersDeep } from "./declared.ts";
import type { AsFunction } from "./overloaded.ts";

/**
 * A runner's spy types, as functions of `signature`. An adapter extends it.
 *
 * @example
 * interface AcmeSpies extends SpyTypes { methods: acme.SpyMethods<this["signature"]>; spy: acme.Spy<this["signature"]> }
 */
export interface SpyTypes {
  /** The type being mocked. The engine fills it in. */
  type: unknown;
  /** The same, where it is a function. */
  signature: Extract<this["type"], AnyFunction>;
  /** `true` where `signature` stands for a class's constructor. */
  isClass?: boolean;
  /** `mockReturnValue` and its kin, with no call signature, so that a member's own overloads stay in charge. */
  methods: unknown;
  /** The runner's whole spy type. */
  spy: unknown;
  /** Optional: the adapter's exported aliases of `MockOf` and `DeepMockOf`, for hovers and users' declaration files. */
  named?: { mock: unknown; deepMock: unknown };
}

/** One of a runner's spy types, for the given type. */
export type Applied<Spies extends SpyTypes, Key extends keyof SpyTypes, T> = (Spies & { type: T })[Key];

/** The runner's spy methods, for a class. */
type ClassMethods<Spies extends SpyTypes, Value> = Applied<Spies & { isClass: true }, "methods", AsFunction<Value>>;

/** Makes optional methods required, since a mock always has them: `users.close()` needs no `!`. */
type OptionalMethods<T> =
  T extends Required<T>
    ? unknown
    : {
        [
          Key in keyof T as T[Key] extends AnyFunction | undefined ? (T[Key] extends undefined ? never : Key) : never
        ]-?: {};
      };

type Extras<Spies extends SpyTypes, Value> = Value extends undefined
  ? Value
  : Value extends AnyFunction
    ? Applied<Spies, "methods", Value> & Remembers<Value>
    : Value extends Class
      ? ClassMethods<Spies, Value> & Remembers<Value>
      : unknown;

/**
 * `T` itself, so that it is assignable with no cast, with the runner's spy methods on each method.
 *
 * @example
 * export type Mocked<T> = MockOf<AcmeSpies, T>;
 */
export type MockOf<Spies extends SpyTypes, T> = T & { [Key in keyof T]: Extras<Spies, T[Key]> } & OptionalMethods<T> &
  Remembers<T>;

/** Properties of these types keep their declared type, so that `db.tags = []` compiles. */
type Data = readonly unknown[] | Date | RegExp | Promise<unknown> | string | number;

/** Members are resolved one level at a time, so even a huge recursive type costs only what a test touches. */
type DeepExtras<Spies extends SpyTypes, Value> = Value extends AnyFunction
  ? Applied<Spies, "methods", Value> &
      RemembersDeep<Value> &
      (keyof Value extends never ? unknown : DeepMembers<Spies, Value>)
  : Value extends Class
    ? ClassMethods<Spies, Value> & RemembersDeep<Value> & DeepMembers<Spies, Value>
    : Value extends Data
      ? unknown
      : Value extends object
        ? DeepMembers<Spies, Value> & RemembersDeep<Value>
        : Value extends null | undefined
          ? Value
          : unknown;

type DeepMembers<Spies extends SpyTypes, T> = { [Key in keyof T]: DeepExtras<Spies, T[Key]> } & OptionalMethods<T>;

/**
 * Like `MockOf`, at every depth of members.
 *
 * @example
 * export type DeepMocked<T> = DeepMockOf<AcmeSpies, T>;
 */
export type DeepMockOf<Spies extends SpyTypes, T> = T & DeepExtras<Spies, T>;
