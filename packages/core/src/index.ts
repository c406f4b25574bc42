// What an adapter is written with. Tests import an adapter, not this entry.

export * from "./api.ts";
export type { Concurrency, Host, NativeSpy, RunnerTools } from "./host.ts";
export { lifecycle, type RunningTest, type TestStart } from "./lifecycle/index.ts";
export { factoriesFor } from "./factories/index.ts";
export type { AuditSupport } from "./runtime/audit-state.ts";
export { useHost } from "./runtime/state.ts";
export type { DeepMockOf, MockOf, SpyTypes } from "./types/mocked.ts";
export type { Factories } from "./types/factories.ts";
export type { ArgumentsOf } from "./types/arguments.ts";
export { matchers } from "./verification/expect-matchers.ts";
export { toolsOf } from "./runner-tools.ts";
