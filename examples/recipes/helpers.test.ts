// It is a helper that wraps my object, like an extension method.

import os from "node:os";
import { doReturn, mock, spy, when } from "@stubito/vitest";
import { expect, test } from "vitest";

interface Settings {
  read(key: string): string | undefined;
}

function readNumber(settings: Settings, key: string): number {
  return Number(settings.read(key));
}

function workerCount(settings: Settings): number {
  return Math.min(readNumber(settings, "workers"), os.availableParallelism());
}

test("stub the object that the helper wraps", () => {
  const settings = mock<Settings>();
  when(settings.read("workers")).thenReturn("1");

  expect(workerCount(settings)).toBe(1);
});

test("or spy on the module that holds the helper", () => {
  doReturn(48).when(spy(os)).availableParallelism();

  expect(workerCount(mock<Settings>({ read: () => "1000" }))).toBe(48);
});

test("the helper's own result cannot be stubbed", () => {
  const settings = mock<Settings>();

  expect(() => when(readNumber(settings, "workers"))).toThrow("stub the mock that it wraps");
});
