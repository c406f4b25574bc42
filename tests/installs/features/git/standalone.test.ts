import { expect } from "expect";
import { after, afterEach, beforeEach, test } from "node:test";
import { anyString, installHooks, mock, verify, when } from "stubito/standalone";

installHooks({ beforeEach, afterEach, afterAll: after });

test("stubito/standalone", () => {
  const users = mock<{ find(name: string): number }>({}, { strict: true });
  when(users.find(anyString())).thenReturn(1);
  expect(users.find("ann")).toBe(1);
  verify(users).find("ann");
  // @ts-expect-error -- a name is a string
  expect(users.find).not.toHaveBeenCalledOnceWith(1);
});
