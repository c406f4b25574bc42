// Past the calls that keep their line, a fixed answer takes a shorter path. Nothing about it may show.

import * as s from "#host";
import { failure } from "../support.ts";

const { describe, expect, fn, mock, test, times, verify, when } = s;
const MANY = 300;

function repeated(call, count = MANY) {
  return Array.from({ length: count }, (_, index) => call(index));
}

function busyUsers() {
  const users = mock("users");
  when(users.find("ann")).thenReturn(1);
  repeated(() => users.find("ann"));
  return users;
}

describe("after hundreds of calls", () => {
  test("the runner has each call's arguments, receiver, result and order", () => {
    const users = mock();
    when(users.find("ann")).thenReturn(1);
    when(users.find("bob")).thenReturn(2);
    const names = repeated((index) => (index % 3 ? "ann" : "bob"));
    const results = names.map((name) => users.find(name));

    const { calls, contexts, instances, invocationCallOrder } = users.find.mock;
    expect(results).toEqual(names.map((name) => (name === "ann" ? 1 : 2)));
    expect(calls).toEqual(names.map((name) => [name]));
    expect(users.find.mock.results).toEqual(results.map((value) => ({ type: "return", value })));
    for (const receivers of [contexts, instances ?? contexts])
      expect(receivers.filter((one) => one === users)).toHaveLength(MANY);
    expect(invocationCallOrder.at(-1) - invocationCallOrder[0]).toBe(MANY - 1);
    verify(users, times(100)).find("bob");
    expect(failure(() => verify(users, times(MANY)).find("ann"))).toContain("200 times");
  });

  test("when() still takes its call back", () => {
    const users = busyUsers();
    when(users.find("ann")).thenReturn(2);
    expect(users.find("ann")).toBe(2);
    verify(users, times(MANY + 1)).find("ann");
  });

  test("when() binds the latest call, though another mock was called before it", () => {
    const [users, admins] = [busyUsers(), busyUsers()];
    users.find("ann");
    when(admins.find("ann")).thenReturn(2);
    expect([users.find("ann"), admins.find("ann")]).toEqual([1, 2]);
    verify(users, times(MANY + 2)).find("ann");
    verify(admins, times(MANY + 1)).find("ann");
  });

  test("answers go on in turn, and one that throws does", () => {
    const next = fn();
    const numbers = repeated((index) => index);
    when(next())
      .thenReturn(...numbers)
      .thenThrow(RangeError);
    expect(repeated(() => next())).toEqual(numbers);
    expect(() => next()).toThrow(RangeError);
  });

  test("each promise is a new one", async () => {
    const load = fn();
    when(load(1)).thenResolve("one");
    const promises = repeated(() => load(1));
    expect(new Set(promises).size).toBe(MANY);
    expect(await promises.at(-1)).toBe("one");
  });

  test("other arguments, a once-answer and the runner's once queue still count", () => {
    const users = busyUsers();
    expect([users.find("bob"), users.find("ann", 1), users.find("ann")]).toEqual([undefined, undefined, 1]);
    s.doReturnOnce(2).when(users).find("ann");
    expect([users.find("ann"), users.find("ann")]).toEqual([2, 1]);
    const admins = busyUsers();
    admins.find.mockReturnValueOnce(3);
    expect([admins.find("ann"), admins.find("ann")]).toEqual([3, 1]);
  });

  test("ignoreStubs and inOrder see every call", () => {
    const [users, admins] = [busyUsers(), busyUsers()];
    users.find("ann");
    const order = s.inOrder(users, admins);
    order.verify(users, times(MANY)).find("ann");
    order.verify(admins, times(MANY)).find("ann");
    order.verify(users).find("ann");
    s.verifyNoMoreInteractions(...s.ignoreStubs(busyUsers()));
  });
});
