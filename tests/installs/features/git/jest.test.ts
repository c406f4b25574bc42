import { anyString, mock, verify, when } from "stubito/jest";
import { toHaveUsedAllStubs } from "stubito/jest/matchers";
import type {} from "stubito/jest/setup";
import { expect, test } from "@jest/globals";

test("stubito/jest and its sub-entries", () => {
  const users = mock<{ find(name: string): number }>({}, { strict: true });
  when(users.find(anyString())).thenReturn(1);
  expect(users.find("ann")).toBe(1);
  verify(users).find("ann");
  expect(users.find).toHaveBeenCalledOnceWith("ann");
  expect(toHaveUsedAllStubs.call({}, users).pass).toBe(true);
  // @ts-expect-error -- a name is a string
  expect(users.find).not.toHaveBeenCalledOnceWith(1);
});
