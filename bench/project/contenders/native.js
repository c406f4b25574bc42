// The contenders that verify with the runner's own matchers.

import { builtInStubbing, expect, mocker, whenStubbing } from "#runner";
import { ADMINS, ANN, useUsers } from "./work.js";

function verifyUsers(users) {
  expect(users.search).toHaveBeenCalledWith({ role: "admin", active: true });
  expect(users.count).toHaveBeenCalledTimes(3);
  expect(users.log).toHaveBeenCalledWith("done");
}

function withClear(users) {
  return { users, clear: () => users.find.mockClear() };
}

/** The floor: the runner's spies, answering from a hand-written Map. */
export function bare() {
  return {
    typicalTest() {
      const byName = new Map([["ann", ANN]]);
      const byRole = new Map([["admin", ADMINS]]);
      const users = {
        find: mocker.fn((name) => byName.get(name)),
        search: mocker.fn(({ role, active }) => (active ? byRole.get(role) : undefined)),
        count: mocker.fn(() => 7),
        log: mocker.fn(),
      };
      useUsers(users);
      verifyUsers(users);
    },
    lookUp(entries) {
      const answers = new Map(entries);
      return withClear({ find: mocker.fn((name) => answers.get(name)) });
    },
  };
}

function spiesNamed(names) {
  const spies = {};
  for (const name of names) spies[name] = mocker.fn();
  return spies;
}

function spyBacked(createUsers, stubbingOf) {
  return {
    typicalTest() {
      const users = createUsers(["find", "search", "count", "log"]);
      stubbingOf(users.find)(["ann"], ANN);
      stubbingOf(users.search)([{ role: "admin", active: true }], ADMINS);
      stubbingOf(users.count)([], 7);
      useUsers(users);
      verifyUsers(users);
    },
    lookUp(entries) {
      const users = createUsers(["find"]);
      const stub = stubbingOf(users.find);
      for (const [name, answer] of entries) stub([name], answer);
      return withClear(users);
    },
  };
}

/** `vi.when`, or Jest's `whenCalledWith`. */
export function builtIn() {
  return spyBacked(spiesNamed, builtInStubbing);
}

/** vitest-when or jest-when. */
export function when(library) {
  return spyBacked(spiesNamed, (spy) => whenStubbing(library, spy));
}

/** vitest-mock-extended or jest-mock-extended. */
export function extended({ mock }) {
  // It compares a literal object by identity.
  const wanted = (arg) => (typeof arg === "object" ? expect.objectContaining(arg) : arg);
  return spyBacked(
    () => mock(),
    (spy) => (args, value) => spy.calledWith(...args.map(wanted)).mockReturnValue(value),
  );
}
