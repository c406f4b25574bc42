// Checks on how a call was made: with `new`, on a `this`, or through `call`, `apply` and `bind`.

import * as s from "#host";
import { failure, passes } from "../support.ts";

const { any, describe, expect, fn, mock, mockDeep, never, test, times, verify, when } = s;

describe("new on a verifier", () => {
  test("counts constructions only, and a plain check counts both", () => {
    for (const sdk of [mock(), mockDeep(), { Pool: fn() }, s.spy({ Pool: function Pool() {} })]) {
      new sdk.Pool("a");
      sdk.Pool("b");
      new (verify(sdk).Pool)("a");
      new (verify(sdk.Pool, never()))("b");
      expect(passes(() => new (verify(sdk).Pool)("b"))).toBe(false);
      expect(passes(() => new (verify(sdk, never()).Pool)("a"))).toBe(false);
      verify(sdk, times(2)).Pool(any());
    }
  });

  test("says that the call was made without new", () => {
    const sdk = mock("sdk");
    sdk.Pool("b");
    expect(failure(() => new (verify(sdk).Pool)("b"))).toMatch(/without new:\n  sdk\.Pool\("b"\)  at HERE/);
  });

  test("works in order, after a wait, past the calls that keep a line, and as ES5 writes a spread", async () => {
    const Pool = fn();
    for (let turn = 0; turn < 250; turn++) void (turn % 2 ? new Pool(turn) : Pool(turn));
    new (verify(Pool, times(125)))(any());
    const order = s.inOrder(Pool);
    new (order.verify(Pool))(3);
    expect(passes(() => new (order.verify(Pool))(4))).toBe(false);
    const verifier = verify(Pool);
    new (verifier.bind.apply(verifier, [undefined, 249]))();
    setTimeout(() => new Pool("late"), 1);
    await new (verify(Pool, s.timeout(5000)))("late");
  });
});

describe("call, apply and bind on a verifier", () => {
  const [mine, twin] = [{ id: 1 }, { id: 1 }];

  test("want that very `this`", () => {
    const handler = fn();
    handler.call(mine, "a");
    const checks = (self) => [
      () => verify(handler).call(self, "a"),
      () => verify(handler).apply(self, ["a"]),
      () => verify(handler).bind(self, "a")(),
    ];
    expect(checks(mine).map(passes)).toEqual([true, true, true]);
    expect([twin, null].flatMap(checks).map(passes)).toEqual(Array(6).fill(false));
    expect(passes(() => verify(handler).call(undefined, "a"))).toBe(false);
    expect(passes(() => verify(handler, never()).call(mine, "a"))).toBe(false);
    verify(handler, never()).call(twin, "a");
  });

  test("take a matcher, a captor, or no `this`", () => {
    const [handler, self] = [fn(), s.captor()];
    handler.call(mine, "a");
    handler("b");
    verify(handler).call(s.like({ id: 1 }), any());
    verify(handler).call(self.capture(), "a");
    verify(handler).call(undefined, any());
    expect(self.values).toEqual([mine]);
  });

  test("say which `this` the call had", () => {
    const events = mock("events");
    events.on.call({ id: 2 }, "a");
    expect(failure(() => verify(events).on.call(mine, "a"))).toMatch(
      /Wanted this: \{ id: 1 \}[^]*events\.on\("a"\)  at HERE  \(this: \{ id: 2 \}\)/,
    );
  });
});

describe("call, apply and bind on a deep member", () => {
  const other = { name: "other" };
  const WAYS = {
    call: (f, ...args) => f.call(other, ...args),
    apply: (f, ...args) => f.apply(other, args),
    bind: (f, ...args) => f.bind(other, ...args.slice(0, 1))(...args.slice(1)),
    "bind, then apply": (f, ...args) => f.bind(other).apply(other, args),
    wrapper: (f, ...args) =>
      ({
        wrapped() {
          return f.apply(this, arguments);
        },
      }).wrapped(...args),
  };

  for (const [name, through] of Object.entries(WAYS)) {
    test(`by ${name}, it is one call of that member, with its stubs and its line`, () => {
      const api = mockDeep("api");
      when(api.save(1, 2)).thenReturn("saved");
      expect(through(api.save, 1, 2)).toBe("saved");
      expect(failure(() => verify(api, never()).save(any(), any()))).toContain("api.save(1, 2)  at HERE");
      expect(api.save).toHaveBeenCalledTimes(1);
      expect(s.mockingDetails(api).calls).toHaveLength(1);
      verify(api, s.only()).save(1, 2);
      s.verifyNoMoreInteractions(api);
    });

    test(`by ${name}, the chain goes on from that member's result`, () => {
      const api = mockDeep();
      when(api.load(1).name()).thenReturn("one");
      when(api.load(s.gt(1)).name()).thenReturn("many");
      expect([1, 2].map((id) => through(api.load, id).name())).toEqual(["one", "many"]);
      expect(through(api.load, 1) === api.load(1)).toBe(true);
      through(api.load, 0).remove();
      verify(api.load(0)).remove();
      through(api.handlerFor("x"), 5);
      verify(api.handlerFor("x"))(5);
    });
  }

  test("what is assigned to the result, or stubbed on it, does not hide the call", () => {
    const api = mockDeep();
    const [result, bound] = [api.load.call(other, 1), api.save.bind(other)];
    when(result.name()).thenReturn("one");
    bound.displayName = result.id = "x";
    bound(2);
    verify(api).load(1);
    verify(api).save(2);
  });

  test("a method of that name is verified through its result, and stubbed past a matcher", () => {
    const cluster = mockDeep();
    cluster.pods.apply({ id: 1 }).wait();
    verify(cluster.pods.apply({ id: 1 })).wait();
    verify(cluster.pods.apply({ id: 2 }), never()).wait();
    verify(cluster, never()).pods();
    when(cluster.zone(any()).jobs.apply({ id: 1 })).thenReturn("applied");
    expect(cluster.zone("eu").jobs.apply({ id: 1 })).toBe("applied");
    cluster.zone("eu").jobs.apply({ id: 2 });
    expect(cluster.zone("eu").jobs).not.toHaveBeenCalled();
  });

  test("a bound member can be constructed", () => {
    const sdk = mockDeep();
    expect(new (sdk.Pool.bind(other, 1))(2)).toBeInstanceOf(sdk.Pool);
    new (verify(sdk).Pool)(1, 2);
  });

  test("a method of that name can be stubbed, and then calls nothing else", () => {
    const cluster = mockDeep();
    when(cluster.resources.apply({ kind: "Pod" }, ["a"])).thenReturn("applied");
    when(cluster.rpc.call({ id: 1 }).body()).thenReturn(1);
    when(cluster.rpc.call({ id: 2 }).body()).thenReturn(2);
    s.doReturn("bound").when(cluster.socket).bind({ port: 1 });
    s.verifyNoInteractions(cluster);
    expect(cluster.resources.apply({ kind: "Pod" }, ["a"])).toBe("applied");
    expect([1, 2].map((id) => cluster.rpc.call({ id }).body())).toEqual([1, 2]);
    expect(cluster.socket.bind({ port: 1 })).toBe("bound");
    for (const member of [cluster.resources, cluster.rpc, cluster.socket]) expect(member).not.toHaveBeenCalled();
  });

  test("a method of that name can be verified after its call, which then counts as nothing else", () => {
    const cluster = mockDeep();
    cluster.resources.apply({ kind: "Pod" });
    expect(passes(() => verify(cluster.resources).apply({ kind: "Job" }))).toBe(false);
    verify(cluster.resources, s.only()).apply({ kind: "Pod" });
    verify(cluster, never()).resources(s.anyRest());
    s.verifyNoMoreInteractions(cluster);
    cluster.socket.bind({ port: 1 });
    expect(passes(() => verify(cluster.socket.bind, never())(any()))).toBe(false);
  });

  test("arguments that the function's method would not take make it a method", () => {
    const api = mockDeep("api");
    api.rpc.call("ping", 1);
    api.patch.apply({}, "text");
    api.statement.bind(5);
    const members = s.mockingDetails(api).calls.map(({ member }) => member);
    expect(members).toEqual(["api.rpc.call", "api.patch.apply", "api.statement.bind"]);
  });

  test("a call on the mock itself is verified in the same words", () => {
    const db = mockDeep();
    db.query.call(db, 1);
    expect(passes(() => verify(db.query, never()).call(db, 1))).toBe(false);
  });
});

describe("the members of a spy function", () => {
  const HOLDERS = {
    "the function": (http) => http,
    "an object of spies": (http) => ({ http }),
    "a mock's value": (http) => mock({ http }),
  };

  for (const [name, hold] of Object.entries(HOLDERS)) {
    test(`count in the checks on ${name}`, () => {
      const http = Object.assign(fn(), { get: fn() });
      const target = hold(http);
      http.get("/a");
      http("/b");
      expect(failure(() => s.verifyNoInteractions(target))).toContain('("/a")');
      verify(http)("/b");
      expect(passes(() => s.verifyNoMoreInteractions(target))).toBe(false);
      s.inOrder(target).verify(http).get("/a");
      s.verifyNoMoreInteractions(target);
      expect(passes(() => verify(http, s.only())("/b"))).toBe(false);
      s.clearInvocations(target);
      expect(http.get).not.toHaveBeenCalled();
    });
  }

  test("count when they were assigned to a mock's member", () => {
    const library = mock();
    library.Shelf.open = fn();
    library.Shelf.open();
    expect(passes(() => s.verifyNoInteractions(library))).toBe(false);
  });
});
