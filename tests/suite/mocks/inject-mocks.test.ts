import { expect, injectMocks, mockingDetails, spy, test, verify, when } from "#host";
import { misuse, thrown } from "../support.ts";

class Greeter {
  constructor(users, mailer) {
    Object.assign(this, { users, mailer });
  }
  greet(id) {
    this.mailer.send(this.users.nameOf(id));
  }
}

const realClock = { now: () => 1 };

class Timed {
  constructor(users, clock = realClock) {
    Object.assign(this, { users, clock });
  }
}

test("injectMocks builds the class with a mock for each parameter", () => {
  const [greeter, users, mailer] = injectMocks(Greeter);
  when(users.nameOf("ann")).thenReturn("Ann");
  greeter.greet("ann");
  verify(mailer).send("Ann");
  expect(greeter).toBeInstanceOf(Greeter);
});

test("each use of injectMocks makes new mocks", () => {
  const [[, ...first], [, ...second]] = [injectMocks(Greeter), injectMocks(Greeter)];
  expect(new Set([...first, ...second]).size).toBe(4);
});

test("the result is a list of the unit and its mocks", () => {
  const built = injectMocks(Greeter);
  expect([Array.isArray(built), built.length, built.slice(1).length]).toEqual([true, 3, 2]);
  expect(built[2]).toBe(built[0].mailer);
  expect(injectMocks(class {})).toHaveLength(1);
});

test("a class with no constructor gets the mocks of the one that it inherits", () => {
  class Polite extends Greeter {}
  class Formal extends Polite {
    title = "Dr";
  }
  const [formal, users, mailer] = injectMocks(Formal);
  expect([formal.users === users, formal.mailer === mailer, formal.title]).toEqual([true, true, "Dr"]);
});

test("a subclass's own constructor decides", () => {
  class Silent extends Greeter {
    constructor(users) {
      super(users, undefined);
    }
  }
  expect(injectMocks(Silent)).toHaveLength(2);
});

test("a parameter keeps its default, and a rest parameter stays empty", () => {
  class Host {
    constructor(log, ...plugins) {
      Object.assign(this, { log, plugins });
    }
  }
  expect(injectMocks(Timed)[0].clock).toBe(realClock);
  expect(injectMocks(Host)[0].plugins).toEqual([]);
});

test("taking a mock that the constructor did not get is an error", () => {
  const message = misuse(() => injectMocks(Timed)[2]);
  expect(message).toContain("injectMocks(Timed) handed 1 mock to the constructor, but the test takes more.");
  expect(message).toContain("new Timed(mock(), …)");
});

test("the options apply to every mock", () => {
  const [, users, mailer] = injectMocks(Greeter, { unstubbed: ({ name }) => name, name: "deps" });
  expect([users.nameOf(), mailer.send()]).toEqual(["nameOf", "send"]);
  expect([users, mailer].map(String)).toEqual(["[Mock deps[0]]", "[Mock deps[1]]"]);
});

test('unstubbed: "deep" gives deep mocks, which can be called too', () => {
  const [greeter, users, mailer] = injectMocks(Greeter, { unstubbed: "deep" });
  when(users.table.byId(1).name()).thenReturn("Ann");
  greeter.mailer(greeter.users.table.byId(1).name());
  verify(mailer)("Ann");
});

test("a constructor's own calls and errors come through", () => {
  class Eager {
    constructor(bus) {
      bus.on("start");
    }
  }
  verify(injectMocks(Eager)[1]).on("start");
  const error = new Error("no");
  const broken = function () {
    throw error;
  };
  expect(thrown(() => injectMocks(broken))).toBe(error);
});

test("a spied class is built as the real one is", () => {
  const [greeter, users] = injectMocks(spy({ Greeter }).Greeter);
  expect([greeter.users === users, mockingDetails(users).isMock]).toEqual([true, true]);
});

test("injectMocks needs a class and good options, and builds nothing without them", () => {
  for (const value of [undefined, "Greeter", new Greeter(), () => {}, { greet() {} }.greet]) {
    expect(misuse(() => injectMocks(value))).toContain("injectMocks() needs the class to build");
  }
  let built = 0;
  const counted = function () {
    built++;
  };
  expect(misuse(() => injectMocks(counted, { users: {} }))).toContain('injectMocks() has no option "users".');
  expect(misuse(() => injectMocks(counted, "deps"))).toContain("The options of injectMocks() must be an object");
  expect(built).toBe(0);
});
