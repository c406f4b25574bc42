import type { AnyFunction } from "../host.ts";
import type { Overloads } from "./signatures.ts";

declare const mocked: unique symbol;
declare const deep: unique symbol;

/** Carries the type that was mocked, for `Declared` to read. The key never exists at run time. */
export interface Remembers<T> {
  readonly [mocked]?: T;
}

/** Marks a deep mock's type. The key never exists at run time. */
export type RemembersDeep<T> = {
  readonly [mocked]?: T;
  readonly [deep]?: true;
};

/** Whether this is the type of a mock or of one of its members. */
export type IsMock<T> = typeof mocked extends keyof T ? true : false;

/** Whether this is the type of a deep mock. */
export type IsDeep<T> = typeof deep extends keyof T ? true : false;

/** What every runner's spy type has. The result of `spyOn` may have no call signature. */
export interface RunnerSpy<Args = unknown, Result = never> {
  mock: { calls: Args[] };
  mockReturnValue(value: Result): unknown;
}

/** The type as the user declared it, without what a mock or a runner's spy adds. */
export type Declared<T> = T extends unknown
  ? typeof mocked extends keyof T
    ? T extends Remembers<infer Mocked>
      ? Mocked
      : T
    : "mockReturnValue" extends keyof T
      ? Spied<T>
      : T
  : never;

/** A spy's methods know only the last overload, so a spy that can be called in other ways keeps its own type. */
type Spied<Spy> = 0 extends 1 & Spy
  ? Spy
  : Spy extends RunnerSpy<infer Args extends unknown[], infer Result>
    ? (Spy extends AnyFunction ? Overloads<Spy>[number] : never) extends [Args, Result]
      ? (...args: Args) => Result
      : Spy
    : Spy;
