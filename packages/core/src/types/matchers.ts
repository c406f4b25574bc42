import type { AnyFunction } from "../host.ts";
import type { Unchecked } from "./basics.ts";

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

type Whole = Date | RegExp | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | AnyFunction;

/** A value with any of its properties left out, at any depth. */
export type DeepPartial<T> = unknown extends T
  ? Unchecked
  : T extends Whole
    ? T
    : T extends readonly unknown[]
      ? { [Index in keyof T]: DeepPartial<T[Index]> }
      : T extends object
        ? { [Key in keyof T]?: DeepPartial<T[Key]> }
        : T;
