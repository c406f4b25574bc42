import { expect, mock, native, test, verify, when } from "#host";

test("after hundreds of calls, a clear drops the calls and a reset the stub", () => {
  const users = mock();
  const callOften = () => Array.from({ length: 300 }, () => users.find("ann"));
  when(users.find("ann")).thenReturn(1);
  callOften();
  native.clearAllMocks();
  expect(users.find("ann")).toBe(1);
  verify(users).find("ann");
  callOften();
  native.resetAllMocks();
  expect(users.find("ann")).toBeUndefined();
  verify(users).find("ann");
});

test("a once-answer works on the runner's own spy", () => {
  const own = native.fn(() => 0);
  when(own).calledWith("a").thenReturnOnce(1);
  expect([own("a"), own("a")]).toEqual([1, 0]);
});
