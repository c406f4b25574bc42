import type { AnyFunction } from "../host.ts";

declare const mocked: unique symbol;

/** Remembers the type that was mocked. The key never exists at run time. */
export interface Remembers<T> {
  readonly [mocked]?: T;
}

/** The type as the user declared it, without the spy methods that a mock adds. */
export type Original<T> = typeof mocked extends keyof T ? (T extends Remembers<infer Declared> ? Declared : T) : T;

/** A signature, as its parameters and its result. */
export type Signature = [parameters: unknown[], result: unknown];

/** A function's last twelve overloads, first to last. One with fewer has its first repeated. */
// prettier-ignore
export type Overloads<F> = F extends {
  (...args: infer A1): infer R1; (...args: infer A2): infer R2; (...args: infer A3): infer R3;
  (...args: infer A4): infer R4; (...args: infer A5): infer R5; (...args: infer A6): infer R6;
  (...args: infer A7): infer R7; (...args: infer A8): infer R8; (...args: infer A9): infer R9;
  (...args: infer A10): infer R10; (...args: infer A11): infer R11; (...args: infer A12): infer R12;
}
  ? [[A1, R1], [A2, R2], [A3, R3], [A4, R4], [A5, R5], [A6, R6], [A7, R7], [A8, R8], [A9, R9], [A10, R10], [A11, R11], [A12, R12]]
  : [];

/** Whether one plain signature says all there is about a function: no overload, and no type parameter that matters. */
export type IsPlain<F extends AnyFunction> = ((...args: Parameters<F>) => ReturnType<F>) extends F ? true : false;

/** The signatures with which a function or class can be called, as a union. */
export type Signatures<F> = F extends AnyFunction
  ? IsPlain<F> extends true
    ? [Parameters<F>, ReturnType<F>]
    : Overloads<F>[number]
  : F extends abstract new (...args: infer Args) => infer Instance
    ? [Args, Instance]
    : never;

/**
 * The arguments that a spy of this type takes. Unknown types take any.
 *
 * @example
 * type Args = ArgumentsOf<(id: string) => void>; // [id: string]
 */
export type ArgumentsOf<F> = unknown extends F
  ? unknown[]
  : [Signatures<Original<F>>] extends [never]
    ? unknown[]
    : Extract<Signatures<Original<F>>, Signature>[0];
