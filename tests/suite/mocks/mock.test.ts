import * as s from "#host";
import { failure, misuse } from "../support.ts";

const { any, describe, expect, fn, mock, test, verify, verifyNoInteractions, when } = s;

describe("a mock of an interface", () => {
  test("makes each member on first use, and keeps it", () => {
    const m = mock();
    const key = Symbol("key");
    expect(new Set([m.f, m.f, m.g, mock().f]).size).toBe(3);
    when(m[key](1)).thenReturn("symbol");
    when(m["two words"]()).thenReturn("text");
    when(m[0]()).thenReturn("number");
    expect([m[key](1), m["two words"](), m[0](), m.f()]).toEqual(["symbol", "text", "number", undefined]);
  });

  test("takes any name for a member, those of a spy and of this library too", () => {
    const m = mock();
    for (const name of ["mock", "calls", "name", "length", "call", "apply", "when", "verify", "reset", "mockClear"]) {
      when(m[name](1)).thenReturn(name);
      s.doReturn("do").when(m)[name](2);
      expect([m[name](1), m[name](2)]).toEqual([name, "do"]);
      verify(m)[name](1);
    }
  });

  test("is named by a string, a symbol or the option", () => {
    const named = [mock("a"), mock(Symbol("b")), mock({}, { name: "c" }), mock("x", { name: "d" }), mock()];
    expect(named.map((m) => failure(() => verify(m).f()).split(".")[0])).toEqual(["a", "b", "c", "d", "mock"]);
  });

  test("has a member, for the in operator, once it has been used", () => {
    const m = mock({ size: 1 });
    when(m.close()).thenReturn(1);
    s.getter(m, "open");
    expect(["close", "size", "open", "other"].map((key) => key in m)).toEqual([true, true, true, false]);
  });

  test("keeps what is assigned to it", () => {
    const m = mock();
    m.title = "Home";
    m.close = fn();
    m.close();
    expect(m.title).toBe("Home");
    verify(m).close();
  });
});

describe("a mock does not invent what tools probe for", () => {
  const PROBES = ["then", "toJSON", "asymmetricMatch", "$$typeof", "nodeType", "tagName", "@@__IMMUTABLE_ITERABLE__@@"];
  const HOOKS = ["onModuleInit", "onApplicationShutdown", "ngOnInit", "ngOnDestroy"];
  const SYMBOLS = [Symbol.iterator, Symbol.asyncIterator, Symbol.toPrimitive, Symbol.toStringTag];

  test("on a plain, a class or a deep mock", async () => {
    for (const m of [mock(), mock(class Pool {}), s.mockDeep(), s.mockDeep().a.b()]) {
      expect([...PROBES, ...HOOKS, ...SYMBOLS].filter((key) => m[key] !== undefined)).toEqual([]);
      expect(await Promise.resolve(m)).toBe(m);
    }
  });

  test("but a class or the values may provide it", () => {
    class Service {
      onModuleInit() {}
      *[Symbol.iterator]() {}
    }
    const service = mock(Service);
    when(service[Symbol.iterator]()).thenReturn([1, 2].values());
    service.onModuleInit();
    verify(service).onModuleInit();
    expect([...service]).toEqual([1, 2]);
    expect(JSON.stringify(mock({ toJSON: () => "given" }))).toBe('"given"');
  });

  test("so verifying one says how to provide it", () => {
    const m = mock("service");
    const advice = /service\.onModuleInit does not exist[^]*mock\(\{ onModuleInit: fn\(\) \}\)/;
    expect(misuse(() => verify(m).onModuleInit())).toMatch(advice);
  });
});

describe("given values", () => {
  test("read back untouched", () => {
    class Client {}
    const values = { cache: new Map(), total: 0, note: undefined, none: null, Client, spy: fn(), inner: mock() };
    const m = mock(values);
    for (const key of Object.keys(values)) expect(m[key]).toBe(values[key]);
  });

  test("a plain function becomes a spy that calls it, with the mock as this", () => {
    const m = mock({
      base: 2,
      scale(n) {
        return this.base * n;
      },
    });
    when(m.scale(0)).thenReturn(-1);
    expect([m.scale(0), m.scale(4)]).toEqual([-1, 8]);
    expect(m.scale).toHaveBeenCalledTimes(2);
  });

  test("a getter is run at each read, and the given object is left alone", () => {
    let reads = 0;
    const values = Object.freeze({
      f: () => 1,
      get next() {
        return ++reads;
      },
    });
    const m = mock(values);
    m.f = 2;
    expect([reads, m.next, m.next, values.f()]).toEqual([0, 1, 2, 1]);
  });
});

describe("a mock of a class", () => {
  class Base {
    inherited() {
      throw new Error("ran");
    }
  }
  class Mailer extends Base {
    onSent = () => "real";
    constructor() {
      super();
      throw new Error("built");
    }
    send() {
      throw new Error("sent");
    }
    get host() {
      throw new Error("read");
    }
    set host(_host) {
      throw new Error("written");
    }
  }

  test("is an instance, and runs no real code", () => {
    const m = mock(Mailer);
    m.host = "x";
    expect([m instanceof Mailer, m instanceof Base, m.constructor]).toEqual([true, true, Mailer]);
    expect([m.send(), m.inherited(), m.host, m.onSent()]).toEqual([undefined, undefined, undefined, undefined]);
  });

  test("has abstract and arrow members, and getters that can be stubbed", () => {
    const m = mock(Mailer);
    when(m.notOnThePrototype()).thenReturn(1);
    when(m.host).thenReturn("smtp.test");
    expect([m.notOnThePrototype(), m.host]).toEqual([1, "smtp.test"]);
  });

  test("has the class's name, takes values and options, and leaves the class alone", () => {
    const m = mock(Mailer, { host: "given" }, { unstubbed: () => "default" });
    expect([m.host, m.send()]).toEqual(["given", "default"]);
    expect(failure(() => verify(m).close())).toContain("Mailer.close() was not called.");
    expect(failure(() => verify(mock(Mailer, "backup")).close())).toContain("backup.close()");
    expect(() => Mailer.prototype.send()).toThrow("sent");
  });

  test("covers a stack of mixins", () => {
    const Logged = (Parent) =>
      class extends Parent {
        send() {
          return super.send();
        }
        log() {
          throw new Error("logged");
        }
      };
    const m = mock(Logged(Logged(Mailer)));
    expect([m.send(), m.log(), m.inherited(), m instanceof Mailer]).toEqual([undefined, undefined, undefined, true]);
    verify(m).send();
  });

  test("of a built-in one works, and is compared by identity", () => {
    const [cache, f] = [mock(Map), fn()];
    when(cache.get(any())).thenReturn(1);
    f(cache);
    verify(f)(cache);
    verify(f, s.never())(new Map());
    expect([cache.get("k"), cache.size]).toEqual([1, undefined]);
  });
});

test("mocks as arguments compare by identity, and survive the runner's equality", () => {
  const [repo, a, b] = [mock(), mock(), mock()];
  when(repo.save(a)).thenReturn(1);
  expect([repo.save(a), repo.save(b)]).toEqual([1, undefined]);
  expect(repo.save).toHaveBeenNthCalledWith(1, a);
  expect(repo.save).not.toHaveBeenNthCalledWith(1, b);
  expect({ a }).toEqual({ a });
  verifyNoInteractions(a, b);
});

test("bad input is refused", () => {
  expect(misuse(() => mock(() => {}))).toMatch(/needs a class[^]*use fn\(\)/);
  for (const values of [1, null, [], true])
    expect(misuse(() => mock(values))).toContain("an object of values or a name");
  expect(misuse(() => fn("text"))).toContain("fn() needs a function");
  expect(misuse(() => mock({}, "users"))).toContain("The options of mock() must be an object");
  expect(misuse(() => mock({}, { stirct: true }))).toContain('has no option "stirct".\n\nDid you mean "strict"?');
  expect(misuse(() => mock({}, { unstubbed: "smartnull" }))).toMatch(/cannot be "smartnull"[^]*"smartNull"/);
  expect(misuse(() => mock({}, { strict: "yes" }))).toContain("It takes true or false.");
  expect(misuse(() => s.mockDeep({}, { nam: "a" }))).toContain('mockDeep() has no option "nam"');
});

describe("mocks()", () => {
  const deps = s.mocks();
  const { repo } = deps;

  test("holds a named mock for each key", () => {
    when(deps.repo.find(1)).thenReturn("a");
    when(deps.repo.size).thenReturn(1);
    repo.note = "assigned";
    expect([deps.repo === repo, repo.find(1), deps.then]).toEqual([true, "a", undefined]);
    expect(failure(() => verify(deps.mailer).send())).toContain("mailer.send()");
  });

  test("and they are blank in the next test", () => {
    verifyNoInteractions(repo);
    expect([repo.find(1), repo.size(), repo.note()]).toEqual([undefined, undefined, undefined]);
  });

  test("gives its options to each mock", () => {
    expect(s.mocks({ unstubbed: () => 7 }).repo.count()).toBe(7);
  });
});
