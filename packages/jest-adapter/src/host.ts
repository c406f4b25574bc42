import { expect, jest } from "@jest/globals";
import { type NativeSpy, toolsOf, useHost } from "@stubito/core";
import { clearTimeout, setTimeout } from "node:timers";
import { bunHost, isBunTest } from "./bun/host.ts";

// `jest-mock` imported directly would be another mocker, which the runner's clear and reset do not reach.
useHost({
  name: "jest",
  setupAdvice: 'Add it to the Jest config: setupFilesAfterEnv: ["@stubito/jest/setup"]',
  createSpy: (implementation) => jest.fn(implementation) as unknown as NativeSpy,
  spyOn: (target, key) => jest.spyOn(target, key),
  tools: () => toolsOf(expect),
  countAssertion: () => void expect.getState().assertionCalls++,
  timers: { setTimeout, clearTimeout },
  ...(isBunTest && bunHost()),
});
