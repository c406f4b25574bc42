import type { SpyTypes } from "@stubito/core";
import type { Mock, MockInstance, vi } from "vitest";
import type { AnyFunction } from "../../core/src/host.ts";
import type { OtherOverloads } from "../../core/src/types/overloaded.ts";

/** The types of Vitest's spies. */
export interface RunnerSpies extends SpyTypes {
  methods: MockInstance<this["signature"]>;
  spy: Mock<this["signature"]>;
}

/** What `vi.fn` takes: from Vitest 4 on, a class too. */
type Spiable = NonNullable<Parameters<typeof vi.fn>[0]>;

/** The type of `fn`. */
export type Fn = <F extends Spiable = AnyFunction>(implementation?: F) => Mock<F> & OtherOverloads<F>;
