import type { AnyFunction } from "../host.ts";
import type { Unchecked } from "./basics.ts";
import type { Whole } from "./partial.ts";

/**
 * The part of a parameter's type that is of this kind, so that a matcher fits a union, a brand or an enum. If there
 * is none it is `Otherwise`, which the compiler then rejects by name. `Parameter` is inferred from the matcher's place.
 */
export type OfKind<Parameter, Kind, Otherwise = Kind> = [Extract<Parameter, Kind>] extends [never]
  ? Otherwise
  : Extract<Parameter, Kind>;

/** What `any(C)` stands for. */
export type InstanceOf<C> = C extends { prototype: infer Instance } ? Unboxed<C, Instance> : never;

type Unboxed<C, Instance> = C extends ObjectConstructor | FunctionConstructor
  ? Unchecked
  : C extends StringConstructor | NumberConstructor | BooleanConstructor | BigIntConstructor | SymbolConstructor
    ? ReturnType<C>
    : Instance;

/** What `like` takes for a `T`. Unlike a value, it may have plain text for a brand, and anything for an `unknown`. */
export type Likeness<T> = unknown extends T
  ? Unchecked
  : T extends Whole | AnyFunction
    ? T
    : T extends readonly (infer Item)[]
      ? Item[] extends T
        ? T extends unknown[]
          ? Likeness<Item>[]
          : readonly Likeness<Item>[]
        : { [Index in keyof T]: Likeness<T[Index]> }
      : T extends object
        ? { [Key in keyof T]?: Likeness<T[Key]> }
        : T;
