import { anyString, mock, verify, when } from "stubito/vitest";
import { toHaveUsedAllStubs } from "stubito/vitest/matchers";
import type {} from "stubito/vitest/setup";
import { expect, test } from "vitest";

test("stubito/vitest and its sub-entries", () => {
  const users = mock<{ find(name: string): number }>({}, { strict: true });
  when(users.find(anyString())).thenReturn(1);
  expect(users.find("ann")).toBe(1);
  verify(users).find("ann");
  expect(users.find).toHaveBeenCalledOnceWith("ann");
  expect(toHaveUsedAllStubs.call({}, users).pass).toBe(true);
  // @ts-expect-error -- a name is a string
  expect(users.find).not.toHaveBeenCalledOnceWith(1);
});
