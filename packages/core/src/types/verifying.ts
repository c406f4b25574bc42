import type { AnyFunction } from "../host.ts";
import type { Accepted } from "./arguments.ts";
import type { Class, HidesMembers, IsAny, Unchecked } from "./basics.ts";
import type { Declared, IsMock } from "./declared.ts";
import type { AsItIs, IsAssertion, IsRebuildable } from "./signatures.ts";
import type { Further, IsUnion, ParametersFor } from "./wanted.ts";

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

/** What a verified call gives: `End`, and the next parameter list if there is one. */
type Ending<Result, End> =
  IsAny<Result> extends true
    ? End & Rebuilt<[[unknown[], Unchecked]], End>
    : [Extract<Result, AnyFunction>] extends [never]
      ? End
      : End & Checking<Extract<Result, AnyFunction>, End>;

type Rebuilt<All, End> = All extends [[infer Args extends unknown[], infer Result], ...infer Rest]
  ? ((...args: Args) => Ending<Result, End>) & Rebuilt<Rest, End>
  : unknown;

/** The extra overloads for `anyRest()`, captors and the like. They come after the declared ones. */
type MatcherOverloads<All, End> = All extends [[infer Args extends unknown[], infer Result], ...infer Rest]
  ? Further<Args, Ending<Result, End>> & WithReceiver<Args, End> & MatcherOverloads<Rest, End>
  : unknown;

/** `verify(spy).call(self, …)`. A function's own `call` cannot take `anyRest()` or a bare captor. */
interface WithReceiver<Args extends unknown[], End> {
  call: (() => void)["call"] & (<Given extends unknown[]>(self: unknown, ...args: ParametersFor<Args, Given>) => End);
}

/** `new (verify(sdk).Pool)(…)`, for each of a class's constructors. */
type Constructions<All, End> = All extends [[infer Args extends unknown[], unknown], ...infer Rest]
  ? (new (...args: Args) => End) &
      (new <Given extends unknown[]>(...args: ParametersFor<Args, Given>) => End) &
      Constructions<Rest, End>
  : unknown;

/** A runner's spy type can be constructed, and does not say whether it stands for a function or a class. */
type OrConstructed<Spy, End> = "mockReturnValue" extends keyof Spy
  ? IsMock<Spy> extends true
    ? unknown
    : Constructions<Accepted<Declared<Spy>>, End>
  : unknown;

/** A generic function keeps its own type. An assertion, or one that must give a promise, has it as a second choice. */
type AsDeclared<F, End> = F extends unknown
  ? IsRebuildable<F> extends true
    ? Rebuilt<Accepted<F>, End>
    : true extends (End extends void ? IsAssertion<F> : true)
      ? Rebuilt<Accepted<F>, End> & OmitThisParameter<F>
      : AsItIs<F>
  : never;

type Checking<F, End, InUnion = IsUnion<F>> = AsDeclared<F, End> &
  (true extends InUnion ? unknown : MatcherOverloads<Accepted<F>, End>);

type Member<Value, End, InUnion> = unknown extends Value
  ? Unchecked
  : Value extends object
    ? Target<Declared<Value>, End, InUnion> & OrConstructed<Value, End>
    : unknown;

type Members<T, End, InUnion> = { [Key in keyof T]-?: Member<NonNullable<T[Key]>, End, InUnion | IsUnion<T[Key]>> };

/**
 * A mapped type loses private members. A class that has some is added at the end, so `verify(m)["secret"]()`
 * compiles.
 */
type Target<T, End, InUnion = IsUnion<T>> = T extends AnyFunction
  ? ([keyof T] extends [never]
      ? unknown
      : Members<T, End, InUnion> & (T extends Class ? Constructions<Accepted<T>, End> : unknown)) &
      Checking<T, End, InUnion>
  : HidesMembers<T> extends true
    ? Members<T, End, InUnion> &
        (T extends Class ? Checking<T, End, InUnion> & Constructions<Accepted<T>, End> : unknown) &
        T
    : Members<T, End, InUnion>;

/** Makes `Verifier<T>` an intersection. The compiler then prints it by that name in a user's declaration file. */
interface KeepsName {}

/**
 * What `verify` returns: the mock's methods, to be called with the wanted arguments.
 *
 * @example
 * const verifyNever = (users: Users): Verifier<Users> => verify(users, never());
 */
export type Verifier<T> = (IsAny<T> extends true ? Unchecked : Target<Declared<T>, void> & OrConstructed<T, void>) &
  KeepsName;

/**
 * What `verify` returns for a waiting mode: the same methods, each giving a promise.
 *
 * @example
 * const verifySoon = (users: Users): WaitingVerifier<Users> => verify(users, timeout(500));
 */
export type WaitingVerifier<T> = (IsAny<T> extends true
  ? Unchecked
  : Target<Declared<T>, Promise<void>> & OrConstructed<T, Promise<void>>) &
  KeepsName;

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
