// `test` and `expect` are the runner's globals here.

import { anyString, mock, verify, when } from "#host";

test("the global expect has the matchers, and counts verifications", () => {
  expect.assertions(3);
  const users = mock(undefined, { strict: true });
  when(users.find(anyString())).thenReturn("ann");

  expect(users.find("a")).toBe("ann");
  expect(users.find).toHaveBeenCalledOnceWith("a");
  verify(users).find("a");
});
