import * as s from "#host";
import { failure, lines, plain, thrown } from "../support.ts";

const { any, anyString, describe, expect, mock, never, test, times, verify, when } = s;

describe("the message for", () => {
  test("a method that was not called", () => {
    const users = mock("users");
    const start = lines("users.save() was not called.", "", "Wanted once:", "  users.save(anyString())");
    expect(failure(() => verify(users).save(anyString()))).toBe(lines(start, "There were no calls on users."));
    users.find("ann");
    expect(failure(() => verify(users).save(anyString()))).toBe(
      lines(start, "Other calls on users:", '  users.find("ann")  at HERE'),
    );
  });

  test("different arguments, in one call", () => {
    const users = mock("users");
    users.rename(1, "bob");
    expect(failure(() => verify(users).rename(any(), "ann"))).toBe(
      lines(
        "users.rename() was called with different arguments.",
        "",
        "Wanted once:",
        '  users.rename(any(), "ann")',
        "The only call:",
        '  users.rename(1, "bob")  at HERE',
        "Difference:",
        '  - users.rename(1, "ann")',
        '  + users.rename(1, "bob")',
      ),
    );
  });

  test("different arguments, with the closest call first", () => {
    const users = mock("users");
    users.save({ id: 2, role: "guest" });
    users.save({ role: "guest", id: 1 });
    expect(failure(() => verify(users).save({ id: 1, role: "admin" }))).toBe(
      lines(
        "users.save() was called with different arguments.",
        "",
        "Wanted once:",
        '  users.save({ id: 1, role: "admin" })',
        "Closest of 2 calls, at HERE:",
        "    users.save({",
        "      id: 1,",
        '  -   role: "admin",',
        '  +   role: "guest",',
        "    })",
        "Other calls:",
        '  users.save({ id: 2, role: "guest" })  at HERE',
      ),
    );
  });

  test("too few calls", () => {
    const http = mock("http");
    http.get("/a");
    http.get("/b");
    expect(failure(() => verify(http, times(2)).get("/a"))).toBe(
      lines(
        "http.get() was called too few times.",
        "",
        "Wanted twice:",
        '  http.get("/a")',
        "Called once:",
        '  http.get("/a")  at HERE',
        "Other calls:",
        '  http.get("/b")  at HERE',
      ),
    );
  });

  test("too many calls, and calls that were never wanted", () => {
    const http = mock("http");
    http.get("/a");
    http.get("/b");
    const rest = lines("  http.get(any())", "Called twice:", '  http.get("/a")  at HERE', '  http.get("/b")  at HERE');
    expect(failure(() => verify(http).get(any()))).toBe(
      lines("http.get() was called too many times.", "", "Wanted once:", rest),
    );
    expect(failure(() => verify(http, never()).get(any()))).toBe(
      lines("http.get() was never wanted, but was called.", "", "Wanted no call:", rest),
    );
  });

  test("a call that was not the only one", () => {
    const file = mock("file");
    file.write();
    file.close();
    expect(failure(() => verify(file, s.only()).write())).toBe(
      lines(
        "file.write() was not the only call on file.",
        "",
        "Wanted as the only call:",
        "  file.write()",
        "Other calls:",
        "  file.close()  at HERE",
      ),
    );
  });

  test("calls out of order", () => {
    const [db, mailer] = [mock("db"), mock("mailer")];
    mailer.send();
    db.commit();
    const order = s.inOrder(db, mailer);
    order.verify(db).commit();
    expect(failure(() => order.verify(mailer).send())).toBe(
      lines(
        "mailer.send() was called out of order.",
        "",
        "Wanted once:",
        "  mailer.send()",
        "After:",
        "  db.commit()  at HERE",
        "The calls in order:",
        "  mailer.send()  at HERE",
        "  db.commit()  at HERE  (verified last)",
      ),
    );
  });

  test("a step in order that is missing, different or too few", () => {
    const db = mock("db");
    db.write(0);
    db.begin();
    db.write(1);
    const order = s.inOrder(db);
    order.verify(db).begin();
    const after = lines("After:", "  db.begin()  at HERE");
    expect(failure(() => order.verify(db).commit())).toContain(lines(after, "Other calls on db:", "  db.write(1)"));
    expect(failure(() => order.verify(db).write(2))).toContain(lines(after, "The only call:", "  db.write(1)"));
    expect(failure(() => order.verify(db, s.calls(2)).write(any()))).toMatch(/too few times\.\n\nWanted twice more:/);
    expect(failure(() => order.verifyNoMoreInteractions())).toContain(lines(after, "Unverified:", "  db.write(1)"));
  });

  test("unverified calls, and calls where none were wanted", () => {
    const [users, log] = [mock("users"), mock("log")];
    when(users.find(1)).thenReturn("ann");
    users.find(1);
    log.info();
    expect(failure(() => s.verifyNoMoreInteractions(log, users))).toBe(
      lines(
        "log, users have 2 unverified calls.",
        "",
        "Unverified:",
        "  users.find(1)  at HERE  (stubbed)",
        "  log.info()  at HERE",
        "To pass over the stubbed calls, call ignoreStubs(…) first.",
      ),
    );
    expect(failure(() => s.verifyNoInteractions(log))).toBe(
      lines("log has 1 call, but no interactions were wanted.", "", "Calls:", "  log.info()  at HERE"),
    );
  });

  test("unused stubs", () => {
    const shop = mock("shop");
    when(shop.price("a")).thenReturn(1);
    shop.price("A");
    expect(plain(thrown(() => expect(shop).toHaveUsedAllStubs()).message)).toBe(
      lines(
        "1 stub was never used.",
        "",
        "Unused stub:",
        '  shop.price("a")  at HERE',
        "Called with other arguments:",
        '  shop.price("A")  at HERE',
        "",
        "Fix the arguments, remove the stub, or mark it .lenient().",
      ),
    );
  });
});

describe("the error", () => {
  const lineOf = (text) => Number(/messages\.test\.ts[^:]*:(\d+):/.exec(text)[1]);

  test("shows the line of the call, and its stack starts at the line of the check", () => {
    const repo = mock("repo");
    const here = lineOf(new Error().stack);
    repo.save({ id: 1 }, true);
    const error = thrown(() => verify(repo).save({ id: 2 }));
    const [firstFrame] = error.stack
      .slice(error.stack.indexOf(error.message) + error.message.length)
      .split("\n", 2)
      .slice(1);
    expect([lineOf(error.message), lineOf(firstFrame)]).toEqual([here + 1, here + 2]);
  });

  test("is a VerificationError that carries only strings", () => {
    const repo = mock("repo");
    repo.save(1n);
    const error = thrown(() => verify(repo).save(2n));
    expect([error.name, error instanceof Error, error instanceof s.MisuseError]).toEqual([
      "VerificationError",
      true,
      false,
    ]);
    expect({ ...error }).toEqual({ expected: "repo.save(2n)", actual: "repo.save(1n)" });
  });
});

describe("values that print alike are told apart", () => {
  class User {
    id = 1;
  }
  class Token {
    #value;
    constructor(value) {
      this.#value = value;
    }
    get value() {
      return this.#value;
    }
  }
  const long = (end) => "x".repeat(500) + end;
  const row = { id: 1 };

  // Each row: the actual argument, the wanted one, and what the message must say.
  const PAIRS = {
    "a number and its text": [1, "1", lines('- m.f("1")', "  + m.f(1)")],
    "zero and minus zero": [-0, 0, "+ m.f(-0)"],
    "invisible characters": ["a\u00a0b", "a b", '+ m.f("a\\u00a0b")'],
    "a class and a literal": [new User(), { id: 2 }, "m.f(User { id: 1 })"],
    "two mocks": [mock(), mock(), "Argument 1 is a different mock."],
    "two nested mocks": [{ a: [mock()] }, { a: [mock()] }, "Argument 1, at .a[0], is a different mock."],
    "two closures": [(a) => a, (a) => a, "Argument 1 is a different function. Functions compare by identity"],
    "two thunks": [() => 1, () => 1, "use lazy(value)"],
    "a thunk and its value": [() => 1, 1, "Argument 1 is a function. To compare what it returns, use lazy(value)"],
    "a thunk with another value": [() => 1, s.lazy(2), "Argument 1 is a function that returned 1."],
    "two symbols": [Symbol("s"), Symbol("s"), "a different symbol with the same description"],
    "two promises": [Promise.resolve(), Promise.resolve(), "compares by identity, such as a promise"],
    "a copy and the object": [{ ...row }, s.same(row), "same() wants that very one"],
    "private state": [new Token("a"), new Token("b"), 'm.f(Token { get value: "a" })'],
    "long strings": [long("a"), long("b"), 'differs from character 500: "a", not "b".'],
    "long arrays": [[...long("a")], [...long("b")], 'Argument 1, at [500], is "a", not "b".'],
    "long buffers": [new Uint8Array(99).fill(1, 90), new Uint8Array(99), "differs from byte 90."],
  };
  for (const [name, [actual, wanted, text]] of Object.entries(PAIRS)) {
    test(name, () => {
      const m = mock("m");
      m.f(actual);
      expect(failure(() => verify(m).f(wanted))).toContain(text);
    });
  }
});

test("an argument that has changed since the call says so", () => {
  const [sink, batch] = [mock("sink"), ["a"]];
  sink.write(batch);
  batch.pop();
  expect(failure(() => verify(sink).write([]))).toContain(
    'An argument of sink.write(["a"]) has changed since the call, and counts as it was then. Now it is sink.write([]).',
  );
});

test("a predicate that throws is a mismatch, and its error is shown", () => {
  const users = mock("users");
  users.save(1);
  const refuses = () => {
    throw new RangeError("no age");
  };
  expect(failure(() => verify(users).save(s.argThat(refuses, "an adult")))).toContain(
    "argThat(an adult) threw, which counts as a mismatch: RangeError: no age",
  );
});

test("matchers that matched stay out of the diff", () => {
  const users = mock("users");
  users.save({ id: 7, name: "bob" }, "now", "later");
  const [, diff] = failure(() => verify(users).save({ id: s.anyNumber(), name: "ann" }, s.anyRest())).split(
    "Difference:",
  );
  expect(
    diff
      .split("\n")
      .filter((line) => /^ {2}[-+]/.test(line))
      .map((line) => line.replace(/ +/g, " ")),
  ).toEqual([' - name: "ann",', ' + name: "bob",']);
});

test("users' text stays text", () => {
  const m = mock("a\n    at evil.ts:1:1");
  m["$&%s"]("\u001b[2J\n    at evil.ts:2:2", { "\u202e": "$1" });
  const { message } = thrown(() => s.verifyNoInteractions(m));
  expect(message).toContain('a\\n    at evil.ts:1:1["$&%s"]("\\u001b[2J\\n    at evil.ts:2:2", { "\\u202e": "$1" })');
  expect(message).not.toMatch(/^\s+at evil/m);
});
