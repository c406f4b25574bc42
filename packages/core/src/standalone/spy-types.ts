import type { AnyFunction } from "../host.ts";
import type { Remembers } from "../types/declared.ts";
import type { SpyTypes } from "../types/mocked.ts";
import type { Implementation } from "../types/overloaded.ts";
import type { SpyMethods } from "./spy.ts";

interface MemberMethods<F extends AnyFunction> extends SpyMethods<F> {
  mockImplementation(implementation: Implementation<F> | undefined): this;
  mockImplementationOnce(implementation: Implementation<F>): this;
}

/** The types of a standalone spy. */
export interface RunnerSpies extends SpyTypes {
  methods: MemberMethods<this["signature"]>;
  spy: this["signature"] & SpyMethods<this["signature"]>;
}

/** The type of `fn`. */
export type Fn = <F extends AnyFunction = AnyFunction>(implementation?: F) => F & SpyMethods<F> & Remembers<F>;
