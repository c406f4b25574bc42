import type { AnyFunction } from "../host.ts";
import type { Class, IsAny, Unchecked } from "./basics.ts";
import type { IsPlain, Original, Overloads, Signature } from "./signatures.ts";

declare const mode: unique symbol;

/**
 * How many matching calls a verification wants.
 *
 * @example
 * const twice: VerificationMode = times(2);
 */
export interface VerificationMode {
  readonly [mode]: "count";
}

/**
 * A mode that waits, and so makes the verification a promise.
 *
 * @example
 * const soon: WaitingMode = timeout(500);
 */
export interface WaitingMode {
  readonly [mode]: "wait";
}

type Ending<Result, End> =
  IsAny<Result> extends true
    ? Unchecked
    : [Result] extends [never]
      ? End
      : [Result] extends [AnyFunction]
        ? End & Checking<Result, End>
        : End;

type EachOverload<All, End> = All extends [infer First extends Signature, ...infer Rest]
  ? ((...args: First[0]) => Ending<First[1], End>) & EachOverload<Rest, End>
  : unknown;

/** A function with the same parameters that ends in `End`. `unknown` where the function's own type serves better. */
type Checking<F, End> = F extends AnyFunction
  ? IsPlain<F> extends true
    ? (...args: Parameters<F>) => Ending<ReturnType<F>, End>
    : End extends Promise<void>
      ? EachOverload<Overloads<F>, End>
      : F
  : F extends Class
    ? (...args: ConstructorParameters<F>) => End
    : unknown;

type Member<Value, End> = unknown extends Value
  ? Unchecked
  : Value extends AnyFunction
    ? Checking<Value, End>
    : Value extends object
      ? Stand<Value, End>
      : Value;

type Stand<T, End> = Checking<T, End> & { [Key in keyof T]-?: Member<NonNullable<T[Key]>, End> };

/** A mapped type loses private members. They are reached through the class's own type, as `["secret"]`. */
type Private<T> = { [Key in keyof T]: T[Key] } extends T ? unknown : T extends AnyFunction | Class ? unknown : T;

/** What `verify` returns: the mock's methods, to be called with the wanted arguments. */
export type Verifier<T> = IsAny<T> extends true ? Unchecked : Stand<Original<T>, void> & Private<Original<T>>;

/** What `verify` returns for a waiting mode: the same methods, each giving a promise. */
export type WaitingVerifier<T> =
  IsAny<T> extends true ? Unchecked : Stand<Original<T>, Promise<void>> & Private<Original<T>>;

/**
 * Verifies calls in the order they were made.
 *
 * @example
 * const order: InOrder = inOrder(db, mailer);
 */
export interface InOrder {
  /** Like `verify`, among the calls after the last one that this verifier matched. */
  verify<T extends object>(mock: T, mode?: VerificationMode): Verifier<T>;
  /** Like a waiting `verify`, among the calls after the last one that this verifier matched. */
  verify<T extends object>(mock: T, mode: WaitingMode): WaitingVerifier<T>;
  /** Fails if any call came after the last one that this verifier matched. */
  verifyNoMoreInteractions(): void;
}

/**
 * A mock's calls and stubs. `String(details)` and `console.log(details)` print them.
 *
 * @example
 * const { calls, stubs }: MockingDetails = mockingDetails(users);
 */
export interface MockingDetails {
  /** False for anything that is no mock, spy or object of spies. Such a value has no calls or stubs. */
  isMock: boolean;
  name: string;
  /** Oldest first, with the arguments as they were at the call. */
  calls: { member: string; args: unknown[]; location: string | undefined; stubbed: boolean; verified: boolean }[];
  /** Oldest first. */
  stubs: { member: string; args: unknown[]; location: string | undefined; uses: number }[];
}
