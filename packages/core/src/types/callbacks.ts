import type { AnyFunction } from "../host.ts";
import type { NotAllowed } from "./basics.ts";
import type { Overloads } from "./signatures.ts";

/** Node's callbacks declare a result that they do not get beside an error. */
type OrErrorAlone<Values> = Values extends [infer First, unknown, ...unknown[]]
  ? | Values
    | (unknown extends First
        ? [error: Error]
        : [Extract<First, Error>] extends [never]
          ? never
          : [error: Extract<First, Error>])
  : Values;

type ValuesFor<Arg> = unknown extends Arg
  ? unknown[]
  : Arg extends AnyFunction
    ? OrErrorAlone<Overloads<Arg>[number][0]>
    : // oxlint-disable-next-line typescript/no-unsafe-function-type
      Arg extends Function
      ? unknown[]
      : never;

/** A parameter that is always a function rules out those before it. One that only may be adds to them. */
type Candidates<Args, Found = never> = Args extends [infer First, ...infer Rest]
  ? Candidates<Rest, ValuesFor<First> | ([First] extends [AnyFunction] ? never : Found)>
  : Args extends unknown[]
    ? Found | ValuesFor<Args[number]>
    : never;

/** The values that the last function among these parameters can be called with. */
export type CallbackValues<Args> = [Candidates<Args>] extends [never]
  ? [NotAllowed<"this method takes no callback", Args>]
  : Extract<Candidates<Args>, unknown[]>;
