/** Deliberately `any`: the type of a matcher or mock that was given none, which must fit everywhere. */
// oxlint-disable-next-line typescript/no-explicit-any
export type Unchecked = any;

/** A class, abstract or not. */
export type Class<Instance = unknown> = abstract new (...args: Unchecked[]) => Instance;

/** A class whose constructor may be private. */
// oxlint-disable-next-line typescript/no-unsafe-function-type
export type HasPrototype<Instance> = Function & { prototype: Instance };

/** Anything can be thrown. An error class is constructed anew for each call. */
export type Throwable = unknown;

/** `never`, and yet a place from which the compiler infers `T`. */
export type InferredOnly<T> = T extends never ? T : never;

/** Whether a type is `any`. */
export type IsAny<T> = 0 extends 1 & T ? true : false;

/** Whether two types are identical, which is more than each being assignable to the other. */
export type IsSame<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** Whether a mapped type would lose something of `T`: private members, or a call signature. */
export type HidesMembers<T> = { [Key in keyof T]: T[Key] } extends T ? false : true;

/** Takes the place of a method that does not fit, so that the compiler's error gives the reason. */
export interface NotAllowed<Reason extends string, Type = unknown> {
  readonly reason: Reason;
  readonly type: Type;
}
