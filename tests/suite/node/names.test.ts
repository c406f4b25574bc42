// Names come from the source, so these need files that can be read.

import * as s from "#host";
import { failure, misuse } from "../support.ts";

const { describe, expect, fn, mock, mockDeep, native, test, verify, when } = s;

const nameOf = (one) => /^(.*)\.find\(\) was not called/.exec(failure(() => verify(one).find()))![1];

describe("a mock with no name is called by", () => {
  test("its variable, however that is declared", () => {
    const users = mock();
    const typed: { find(): void } = mock();
    const cast = mock<{ find(id: string): Map<string, number> }>() as unknown as object;
    let later = null;
    later = mockDeep();
    expect([users, typed, cast, later].map(nameOf)).toEqual(["users", "typed", "cast", "later"]);
  });

  test("its property, field or injection token", () => {
    class Fixture {
      field = mock();
      assigned;
      constructor() {
        this.assigned = mock();
      }
    }
    const { field, assigned } = new Fixture();
    const deps = { first: mock(), second: mock() };
    const provider = { provide: Fixture, useValue: mock() };
    const names = [field, assigned, deps.first, deps.second, provider.useValue].map(nameOf);
    expect(names).toEqual(["field", "assigned", "first", "second", "Fixture"]);
  });

  test('"mock" where the source gives it none', () => {
    const listed = [mock()];
    const member = mock().inner;
    expect(nameOf(listed[0])).toBe("mock");
    expect(failure(() => verify(member)())).toMatch(/^mock\.inner\(\)/);
  });
});

test("a deep mock's way and a function take their variable's name too", () => {
  const db = mockDeep();
  const onDone = fn();
  expect(nameOf(db.table("users"))).toBe('db.table("users")');
  expect(failure(() => verify(onDone)())).toMatch(/^onDone\(\) was not called/);
});

// node:test has no spies that Stubito takes.
if (native)
  test("a runner's spy is called what when() was given", () => {
    const shop = { price: native.fn() };
    when(shop.price).calledWith("tea").thenReturn(3);
    expect(failure(() => verify(shop.price)("tea"))).toMatch(/^shop\.price\(\) was not called/);
    shop.price("tea");
  });

test("a given name wins", () => {
  const users = mock("people");
  const onDone = fn().mockName("finish");
  expect(nameOf(users)).toBe("people");
  expect(failure(() => verify(onDone)())).toMatch(/^finish\(\)/);
});

test("only messages change", () => {
  const users = mock();
  expect(nameOf(users)).toBe("users");
  expect(users.find.getMockName()).toBe("mock.find");
  expect(String(users)).toBe("[Mock mock]");
});

describe("when() on no mock call names the one cause", () => {
  if (native)
    test("the runner's own spy", () => {
      const price = native.fn();
      const message = misuse(() => when(price("tea")));
      expect(message).toContain("when(theSpy).calledWith(…), or adopt it first with spy(theSpy)");
      expect(message).not.toMatch(/await|getter\(|helper/);
    });

  test("a helper", () => {
    const price = () => 3;
    const message = misuse(() => when(price()));
    expect(message).toContain("A helper or a real method");
    expect(message).not.toMatch(/await|own spy/);
  });
});
