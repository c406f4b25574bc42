import { vi } from "vitest";
import { testBesideNativeStubbing } from "../shared/native-stubbing-cases.ts";

testBesideNativeStubbing((spy, argument, result) => vi.when(spy).calledWith(argument).thenReturn(result), "ours");
