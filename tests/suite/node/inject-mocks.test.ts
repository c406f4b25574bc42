// What injectMocks learns from the test's source, which a browser cannot read.

import { expect, injectMocks, test, verify } from "#host";
import { failure, misuse } from "../support.ts";

class Greeter {
  constructor(users, mailer, clock = Date) {
    Object.assign(this, { users, mailer, clock });
  }
}

test("a pattern with more names than there are mocks is an error", () => {
  const takeThree = () => {
    const [, , , clock] = injectMocks(Greeter);
    return clock;
  };
  const assignThree = (taken) => ([taken.unit, taken.users, taken.mailer, taken.clock] = injectMocks(Greeter));
  for (const job of [takeThree, () => assignThree({})]) {
    expect(misuse(job)).toContain("injectMocks(Greeter) handed 2 mocks to the constructor, but the test takes more.");
  }
});

test("a rest element and a spread take the mocks that there are", () => {
  const [, , , ...none] = injectMocks(Greeter);
  expect([none.length, [...injectMocks(Greeter)].length]).toEqual([0, 3]);
});

test("messages call each mock by its variable", () => {
  const [, users, mailer] = injectMocks(Greeter);
  expect(failure(() => verify(users).find())).toContain("users.find() was not called.");
  expect(failure(() => verify(mailer).send())).toContain("mailer.send() was not called.");
});
