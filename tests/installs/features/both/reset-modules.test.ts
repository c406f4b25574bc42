import * as first from "#host";

const { afterAll, beforeAll, describe, expect, native, test } = first;
let second;

beforeAll(async () => {
  native.resetModules();
  second = await import("#host");
});

test("resetModules has loaded a second copy, except on Vitest, which keeps installed packages", () => {
  expect(second.when === first.when).toBe(first.runner === "vitest");
});

test("a mock of one copy is stubbed and verified by the other, with the matchers of both", () => {
  const users = first.mock("users");
  second.when(users.find(second.anyString(), first.anyNumber())).thenReturn("ann");

  expect(users.find("a", 1)).toBe("ann");
  second.verify(users).find(first.anyString(), second.gt(0));
  first.verifyNoMoreInteractions(users);
});

test("modes and captors cross between the copies", () => {
  const save = second.fn();
  const saved = second.captor();
  save("a");

  first.verify(save, second.times(1))(saved.capture());
  expect(saved.values).toEqual(["a"]);
});

test("the matchers that the setup file registered know the second copy's mocks", () => {
  const users = second.mock("users");
  users.find("a");

  expect(users).not.toHaveNoMoreInteractions();
  expect(users.find).toHaveBeenCalledOnceWith(second.anyString());
  expect(users).toHaveNoMoreInteractions();
});

test("an error of one copy is an instance of the other's class", () => {
  expect(() => second.verify(second.fn())()).toThrow(first.VerificationError);
  expect(() => first.when(1)).toThrow(second.MisuseError);
});

describe("the setup file's hooks", () => {
  const clock = { now: () => 1 };
  const { now } = clock;
  afterAll(() => expect(clock.now).toBe(now));

  test("undo the second copy's spies, and allow it to be strict", () => {
    second.spy(clock, { strict: true });
    second.when(clock.now()).thenReturn(2);

    expect(clock.now()).toBe(2);
  });
});
