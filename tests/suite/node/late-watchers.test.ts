// These need the test's source, to see that nothing ran between asking for a spy and checking it.

import * as s from "#host";
import { misuse, passes } from "../support.ts";

const { any, expect, getter, mock, never, setter, spy, test, verify } = s;

test("a mock's accessors count the earlier uses when the checks come straight after them", () => {
  const page = mock({ title: "a" });
  page.title += "!";
  const read = getter(page, "title");
  const write = setter(page, "title");

  expect(passes(() => verify(read, never())())).toBe(false);
  expect(passes(() => verify(write, never())(any()))).toBe(false);
});

test("so does one inside the runner's expect", () => {
  const config = mock({ secret: "x" });
  void config.secret;
  expect(getter(config, "secret")).toHaveBeenCalledTimes(1);
});

test("a real object that is spied on just before the check is refused", () => {
  const door = { open() {} };
  door.open();
  spy(door);
  expect(misuse(() => verify(door, never()).open())).toContain("Call spy(object) before the code under test runs.");
});

test("but not if the test had the chance to use it", () => {
  const [door, window] = [{ open() {} }, { open() {} }];
  spy(door);
  expect(window.open()).toBeUndefined();
  verify(door, never()).open();
});

test("a check of the starting point is accepted, when the test goes on to act and check again", () => {
  const door = { open() {} };
  spy(door);
  s.verifyNoInteractions(door);
  door.open();
  verify(door).open();
});

test("and so is a check that runs later", () => {
  const door = { open() {} };
  const later = new Promise((resolve) => {
    spy(door);
    setTimeout(() => resolve(passes(() => verify(door, never()).open())), 1);
  });
  return expect(later).resolves.toBe(true);
});
