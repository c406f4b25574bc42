// A host made of tinyspy and expect, for node:test, Mocha and other runners that have no spies of their own.

import { toolsOf } from "./runner-tools.ts";
import { useHost } from "./runtime/state.ts";
import { expect } from "./standalone/expect.ts";
import { mirrorNodeSpy } from "./standalone/node-spy.ts";
import { createSpy } from "./standalone/spy.ts";

useHost({
  name: "standalone",
  setupAdvice: "Call installHooks({ beforeEach, afterEach, afterAll }) with your runner's hooks, before the tests.",
  createSpy,
  adopt: mirrorNodeSpy,
  tools: () => toolsOf(expect),
  countAssertion: () => void expect.getState().assertionCalls++,
});

export * from "./entries/main.ts";
export { installHooks } from "./standalone/hooks.ts";
