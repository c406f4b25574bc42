/** Deliberately `any`: the type of a matcher or mock that was given none, which must fit everywhere. */
// oxlint-disable-next-line typescript/no-explicit-any
export type Unchecked = any;

/** A class, abstract or not. */
export type Class<Instance = unknown> = abstract new (...args: Unchecked[]) => Instance;

/** What `any(C)` stands for. */
export type InstanceOf<C> = C extends StringConstructor
  ? string
  : C extends NumberConstructor
    ? number
    : C extends BooleanConstructor
      ? boolean
      : C extends BigIntConstructor
        ? bigint
        : C extends SymbolConstructor
          ? symbol
          : C extends ObjectConstructor | FunctionConstructor
            ? Unchecked
            : C extends { prototype: infer Instance }
              ? Instance
              : never;

type Whole = Date | RegExp | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | ((...args: never[]) => unknown);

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

/** Whether a type is `any`. */
export type IsAny<T> = 0 extends 1 & T ? true : false;
