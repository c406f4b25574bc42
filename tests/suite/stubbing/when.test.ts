import {
  any,
  anyFunction,
  anyNumber,
  anyRest,
  anyString,
  argThat,
  captor,
  describe,
  expect,
  fn,
  gt,
  mock,
  test,
  times,
  verify,
  verifyNoInteractions,
  when,
} from "#host";
import { misuse, thrown } from "../support.ts";

describe("answers", () => {
  test("come in order, and the last repeats", () => {
    const list = mock();
    when(list.get(0)).thenReturn("hello", "world").thenThrow(new Error("gone")).thenReturn("end");
    expect([list.get(0), list.get(0)]).toEqual(["hello", "world"]);
    expect(() => list.get(0)).toThrow("gone");
    expect([list.get(0), list.get(0)]).toEqual(["end", "end"]);
  });

  test("can be any value, falsy ones and functions included", () => {
    const m = mock();
    const values = [0, "", false, null, undefined, Number.NaN, 1n, () => 1, RangeError];
    when(m.next()).thenReturn(...values);
    for (const value of values) expect(m.next()).toBe(value);
  });

  test("an error is thrown as it is, and a class gives a new one for each call", () => {
    const m = mock();
    const error = new Error("same");
    class Refused extends Error {}
    when(m.f()).thenThrow(error, "text", Refused);
    expect(thrown(m.f)).toBe(error);
    expect(thrown(m.f)).toBe("text");
    const [first, second] = [thrown(m.f), thrown(m.f)];
    expect(first).toBeInstanceOf(Refused);
    expect(second).not.toBe(first);
  });

  test("promises are made for each call, and awaiting a mock ends", async () => {
    const [pool, connection] = [mock(), mock()];
    when(pool.open("never called")).thenReject(new Error("unused"));
    when(pool.open("db")).thenReject(new Error("busy"), RangeError).thenResolve(connection);
    await expect(pool.open("db")).rejects.toThrow("busy");
    await expect(pool.open("db")).rejects.toThrow(RangeError);
    expect(await pool.open("db")).toBe(connection);
    expect(pool.open("db")).not.toBe(pool.open("db"));
  });

  test("a void method does nothing, then throws", () => {
    const file = mock();
    when(file.flush()).thenDoNothing().thenThrow(RangeError);
    expect(file.flush()).toBeUndefined();
    expect(() => file.flush()).toThrow(RangeError);
  });

  test("an async void method resolves, then rejects", async () => {
    const file = mock();
    when(file.sync()).thenResolve().thenReject(new Error("closed"));
    await expect(file.sync()).resolves.toBeUndefined();
    await expect(file.sync()).rejects.toThrow("closed");
  });

  test("a function gets the arguments and this, and may call a callback", () => {
    const m = mock();
    when(m.run(anyFunction(), anyNumber())).thenAnswer(function (callback, n) {
      return [this === m, callback(n)];
    });
    expect(m.run((n) => n * 2, 4)).toEqual([true, 8]);
  });

  test("a function may call its own mock again", () => {
    const m = mock();
    when(m.factorial(gt(1))).thenAnswer((n) => n * m.factorial(n - 1));
    when(m.factorial(1)).thenReturn(1);
    expect(m.factorial(5)).toBe(120);
    verify(m, times(5)).factorial(anyNumber());
  });

  test("thenCallReal runs the implementation in its turn", () => {
    const double = fn((n) => n * 2);
    when(double(anyNumber())).thenReturn(0).thenCallReal();
    expect([double(4), double(4)]).toEqual([0, 8]);
  });

  test("can be added to a stubbing that was kept", () => {
    const m = mock();
    const stubbing = when(m.f());
    stubbing.thenReturn(1);
    stubbing.thenReturn(2);
    expect([m.f(), m.f()]).toEqual([1, 2]);
  });
});

describe("who answers", () => {
  test("the newest matching stub, whether it has literals or matchers", () => {
    const m = mock();
    when(m.f("a", 1)).thenReturn("both");
    when(m.f("a", any())).thenReturn("first");
    when(m.f(any(), 2)).thenReturn("second");
    when(m.f("b", 2)).thenReturn("newest");
    const answers = [m.f("a", 1), m.f("a", 2), m.f("b", 2), m.f("c", 2), m.f("c", 3)];
    expect(answers).toEqual(["first", "second", "newest", "second", undefined]);
  });

  test("an older stub, when the newer ones refuse", () => {
    const m = mock();
    when(m.f(anyNumber(), "x")).thenReturn("oldest");
    when(m.f(gt(10), any())).thenReturn("large");
    when(m.f(gt(100), "x")).thenReturn("huge");
    when(m.f(1, { id: 1 })).thenReturn("object");
    expect([m.f(1, "x"), m.f(11, "x"), m.f(101, "x")]).toEqual(["oldest", "large", "huge"]);
  });

  test("the once queue, then a stub, then the native implementation, then unstubbed", () => {
    const m = mock({}, { unstubbed: () => "unstubbed" });
    when(m.f(1)).thenReturn("stub");
    expect(m.f(2)).toBe("unstubbed");
    m.f.mockImplementation(() => "native");
    m.f.mockImplementationOnce(() => "once");
    expect([m.f(1), m.f(1), m.f(2)]).toEqual(["once", "stub", "native"]);
  });

  test("a native return value is the fallback, whenever it was set", () => {
    const f = fn();
    when(f(1)).thenReturn("stub");
    f.mockReturnValue("fallback");
    when(f(2)).thenReturn("later");
    expect([f(1), f(2), f(3)]).toEqual(["stub", "later", "fallback"]);
  });

  test("a stub is found among many without asking the others", () => {
    const m = mock();
    let asked = 0;
    const counted = argThat(() => ++asked > 0);
    for (let id = 0; id < 300; id++) when(m.find(counted, `user-${id}`)).thenReturn(id);
    expect([m.find(0, "user-7"), asked]).toEqual([7, 1]);
  });

  test("stubs of one member or mock do not answer for another", () => {
    const [a, b] = [mock(), mock()];
    when(a.f(any())).thenReturn(1);
    expect([a.f(), a.g(), b.f()]).toEqual([1, undefined, undefined]);
  });

  test("an omitted argument equals undefined, in either direction", () => {
    const m = mock();
    when(m.list("a")).thenReturn(1);
    when(m.list("b", undefined)).thenReturn(2);
    when(m.list("c", anyRest())).thenReturn(3);
    expect([m.list("a", undefined), m.list("b"), m.list("c"), m.list("c", 1, 2)]).toEqual([1, 2, 3, 3]);
    expect([m.list("a", null), m.list("b", 0), m.list()]).toEqual([undefined, undefined, undefined]);
  });
});

describe("the call inside when()", () => {
  test("leaves no trace in the spy", () => {
    const repo = mock();
    when(repo.find(1)).thenReturn("a");
    when(repo.find(anyString())).thenReturn("b");
    expect(repo.find).not.toHaveBeenCalled();
    expect(repo.find.mock.results).toEqual([]);
    expect(repo.find.mock.lastCall).toBeUndefined();
    expect([repo.find(1), repo.find("x"), repo.find(2)]).toEqual(["a", "b", undefined]);
  });

  test("leaves earlier calls as they were", () => {
    const f = fn((n) => n);
    f(1);
    when(f(2)).thenReturn(0);
    expect(f.mock.calls).toEqual([[1]]);
    expect(f.mock.lastCall).toEqual([1]);
    expect(f.mock.results).toEqual([{ type: "return", value: 1 }]);
  });

  test("does not use up an older stub, or feed its captor", () => {
    const m = mock();
    const keys = captor();
    when(m.f(keys.capture())).thenReturn(1, 2, 3);
    when(m.f("k")).thenReturn(9);
    expect(keys.values).toEqual([]);
    expect([m.f("k"), m.f("other"), m.f("other")]).toEqual([9, 1, 2]);
  });

  test("does not use up the once queue", () => {
    const f = fn().mockReturnValueOnce("first").mockReturnValueOnce("second");
    when(f(1)).thenReturn("stub");
    when(f(anyString())).thenReturn("text");
    expect([f(1), f(1), f(1)]).toEqual(["first", "second", "stub"]);
  });

  test("takes back the calls that it made on other mocks", () => {
    const [m, audit] = [mock(), mock()];
    when(m.f(any())).thenAnswer(() => audit.note());
    when(m.f(1)).thenReturn(1);
    verifyNoInteractions(m, audit);
  });

  test("leaves no unhandled rejection from an older stub", async () => {
    const m = mock();
    when(m.f(any())).thenReject(new Error("older"));
    when(m.f(1)).thenResolve("newer");
    expect(await m.f(1)).toBe("newer");
  });

  test("runs no predicate, answer or implementation if it holds a matcher, however deep", () => {
    let ran = 0;
    const f = fn(() => ran++);
    when(f(argThat(() => (ran++, true)))).thenThrow(new Error("old"));
    when(f({ a: [new Map([[1, new Set([any()])]])] })).thenReturn("nested");
    when(f(any())).thenReturn("new");
    expect(ran).toBe(0);
    expect(f(1)).toBe("new");
  });

  test("is bound at once, so the answer's expression may stub other mocks", () => {
    const repo = mock();
    const makeUser = () => {
      const user = mock();
      when(user.id()).thenReturn(7);
      return user;
    };
    when(repo.load(1)).thenReturn(makeUser());
    when(repo.size()).thenReturn(3);
    expect(repo.load(1).id()).toBe(7);
    repo.resize(3);
    verify(repo).resize(repo.size());
  });

  test("may take another mock's result as an argument", () => {
    const [ids, users] = [mock(), mock()];
    when(ids.next()).thenReturn(7);
    when(users.find(ids.next())).thenReturn("ann");
    expect(users.find(7)).toBe("ann");
  });

  test("may be made in a loop, a callback or a variable", () => {
    const m = mock();
    for (const id of [1, 2]) when(m.f(id)).thenReturn(id * 10);
    [3, 4].forEach((id) => when(m.f(id)).thenReturn(id * 10));
    const call = m.f(5);
    when(call).thenReturn(50);
    expect([1, 2, 3, 4, 5].map((id) => m.f(id))).toEqual([10, 20, 30, 40, 50]);
  });

  test("keeps its arguments as they were when it was made", () => {
    const m = mock();
    const query = { page: 1 };
    when(m.list(query)).thenReturn("first page");
    query.page = 2;
    expect([m.list({ page: 1 }), m.list({ page: 2 }), m.list(query)]).toEqual(["first page", undefined, "first page"]);
  });
});

describe("when(spy).calledWith()", () => {
  test("stubs without calling", () => {
    const f = fn(() => {
      throw new Error("real");
    });
    when(f).calledWith(1, anyString()).thenReturn("a", "b");
    expect(f).not.toHaveBeenCalled();
    expect([f(1, "x"), f(1, "y")]).toEqual(["a", "b"]);
    expect(() => f(2, "x")).toThrow("real");
  });

  test("with no arguments, answers only a call with none", () => {
    const m = mock();
    when(m.f).calledWith().thenReturn("none");
    expect([m.f(), m.f(1)]).toEqual(["none", undefined]);
  });

  test("leaves an earlier call of the spy alone", () => {
    const m = mock();
    m.f(1);
    when(m.f).calledWith(1).thenReturn("later");
    verify(m).f(1);
  });

  test("answers new", () => {
    const Client = fn();
    const fake = { region: "fake" };
    when(Client).calledWith("eu").thenReturn(fake);
    when(Client).calledWith("moon").thenThrow(RangeError);
    expect(new Client("eu")).toBe(fake);
    expect(new Client("us")).toBeInstanceOf(Client);
    expect(() => new Client("moon")).toThrow(RangeError);
    verify(Client)("eu");
  });

  test("cannot follow a call", () => {
    const m = mock();
    expect(misuse(() => when(m.f(1)).calledWith(1))).toMatch(/^when\(m(ock)?\.f\(1\)\) already has its arguments/);
  });
});
