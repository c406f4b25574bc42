import { installHooks, mock, spy, verify, when } from "@stubito/core/standalone";
import { afterAll, afterEach, beforeEach, expect, test } from "bun:test";

installHooks({ beforeEach, afterEach, afterAll });

const clock = { now: () => 1 };

test("stubs and verifies", () => {
  when(spy(clock).now()).thenReturn(2);
  expect(clock.now()).toBe(2);
  expect(() => verify(clock).now("zone")).toThrow(/standalone\.test\.ts:10:/);
});

test("the spy is undone", () => expect(clock.now()).toBe(1));

test("[fails: never used] a strict stub", () => void when(mock<any>({}, { strict: true }).price()).thenReturn(1));
