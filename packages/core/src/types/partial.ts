import type { AnyFunction } from "../host.ts";
import type { Class, Unchecked } from "./basics.ts";

/** Built-in values that a test must give whole, since half a `Date` is of no use. */
export type Whole = Date | RegExp | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

type Primitive = string | number | bigint | boolean | symbol | null | undefined | void;

/** The properties of `T`, each one optional and partial itself. */
export type PartialMembers<T> = { [Key in keyof T]?: DeepPartial<T[Key]> | Chaining<T, Key> };

declare const receiver: unique symbol;

interface Receiver {
  [receiver]: true;
}

/** A method that returns `this`, as an object of a base type has it: its result is that object, a part of `T`. */
type Chaining<T, Key extends keyof T> = T[Key] extends (...args: infer Args) => T
  ? (T & Receiver)[Key] extends (...args: never) => Receiver
    ? WithoutContext<Args, PartialMembers<T> & Record<Key, unknown>>["method"]
    : never
  : never;

/** Two unlike signatures give a function expression no context, so it keeps the declared method's parameter types. */
interface WithoutContext<Args extends unknown[], Result> {
  method(...args: Args): Result;
  method<_>(...args: Args): Result;
}

/** Keeps out strings, numbers and functions. `object` would turn off the check that some property is in common. */
type NoBuiltIn<T> = { [Key in Exclude<"charCodeAt" | "toPrecision" | "apply", keyof T>]?: never };

/** A string would pass for a part of any type that has a `length`, and a function for one that has a `name`. */
type PartOf<T> = [keyof T] extends [never]
  ? T
  : [keyof T & (keyof string | keyof number | "name")] extends [never]
    ? PartialMembers<T>
    : T | (PartialMembers<T> & NoBuiltIn<T>);

/** A value with any of its properties left out, at any depth. A function that is given keeps its whole type. */
export type DeepPartial<T> = unknown extends T
  ? T
  : T extends Primitive | Whole | Promise<unknown>
    ? T
    : T extends readonly (infer Item)[]
      ? PartialItems<T, Item>
      : T extends AnyFunction | Class
        ? T | PartialFunction<T>
        : PartOf<T>;

/** An array is not mapped, because that would never end on a type that holds arrays of itself. */
type PartialItems<T, Item> = Item[] extends T
  ? T extends unknown[]
    ? DeepPartial<Item>[]
    : readonly DeepPartial<Item>[]
  : "0" extends keyof T
    ? { [Index in keyof T]: DeepPartial<T[Index]> }
    : T | (T extends readonly [] ? never : DeepPartial<Item>[]);

/** Some members of a function that has members, such as an HTTP client. A function of another type is not that. */
type PartialFunction<T> = [keyof T] extends [never]
  ? never
  : PartialMembers<T> & ("apply" extends keyof T ? unknown : { apply?: never });

/**
 * `T` as inferred from the call's context. For an optional generic parameter that is just `undefined`, so it becomes
 * `any`.
 */
export type Shown<T> = [T] extends [null | undefined] ? Unchecked : T;
