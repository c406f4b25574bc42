import { anyString, expect, MisuseError, mock, runner, test, VerificationError, verify, when } from "#host";

test("stubbing and verifying need no setup file", () => {
  const users = mock();
  when(users.find(anyString())).thenReturn("ann");

  expect(users.find("a")).toBe("ann");
  verify(users).find("a");
  expect(() => verify(users).find("b")).toThrow(VerificationError);
});

test("strictness asks for the setup file", () => {
  const strictMock = () => mock(undefined, { strict: true });

  expect(strictMock).toThrow(MisuseError);
  expect(strictMock).toThrow(`${runner}/setup`);
});

test("the matchers entry registers nothing until it is passed to expect.extend", async () => {
  const { toHaveBeenCalledTimesWith } = await import(`@stubito/${runner}/matchers`);
  expect(expect.toHaveBeenCalledTimesWith).toBeUndefined();

  expect.extend({ toHaveBeenCalledTimesWith });
  const users = mock();
  users.find("a");
  expect(users.find).toHaveBeenCalledTimesWith(1, anyString());
  expect(users.find).not.toHaveBeenCalledTimesWith(2, anyString());
});
