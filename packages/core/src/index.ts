// What an adapter is written with. Tests import an adapter, not this entry.

export * from "./api.ts";
export type { Concurrency, Host, NativeSpy, RunnerTools } from "./host.ts";
export { lifecycle, type RunningTest, type TestStart } from "./lifecycle.ts";
export { factoriesFor } from "./mocks/factories.ts";
export { useHost } from "./state/shared.ts";
export type { DeepMockOf, Factories, MockOf, SpyTypes } from "./types/factories.ts";
export type { ArgumentsOf } from "./types/arguments.ts";
export { matchers } from "./verification/expect-matchers.ts";
export { toolsOf } from "./runner-tools.ts";
