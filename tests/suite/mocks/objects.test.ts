import * as s from "#host";
import { any, describe, expect, fn, mock, mockDeep, never, test, verify, when } from "#host";
import { failure, misuse } from "../support.ts";

describe.each([
  ["mock", mock],
  ["mockDeep", mockDeep],
])("%s", (_kind, make) => {
  test("owns its values, what was assigned and what was stubbed", () => {
    const config = make({ url: "u" });
    config.port = 80;
    when(config.load()).thenReturn(1);
    when(s.getter(config, "region")()).thenReturn("eu");
    expect(Object.keys(config)).toEqual(["url", "port", "load", "region"]);
    for (const key of Object.keys(config)) expect([key in config, Object.hasOwn(config, key)]).toEqual([true, true]);
  });

  test("does not own a name that was only read", () => {
    const result = make();
    void result.error;
    expect(["error" in result, Object.hasOwn(result, "error"), Object.keys(result)]).toEqual([false, false, []]);
  });

  test("owns a name that was read, if it is told to", () => {
    const runs = make({}, { ownsReads: true });
    const { first } = runs;
    expect([Object.keys(runs), Object.hasOwn(runs, "second"), runs.first]).toEqual([["first"], false, first]);
    when(runs.first(1)).thenReturn(2);
    expect(runs.first(1)).toBe(2);
    verify(runs).first(1);
  });

  test("spreads to plain data that still reaches its stubs", () => {
    const deps = make({ url: "u" });
    expect({ ...deps, port: 1 }).toEqual({ url: "u", port: 1 });
    expect(Object.assign({}, deps)).toEqual({ url: "u" });
    when(deps.now()).thenReturn(5);
    const { url, ...rest } = deps;
    expect([url, rest.now()]).toEqual(["u", 5]);
    verify(deps).now();
  });

  test("loses a deleted property, and takes it back when it is assigned", () => {
    const config = make({ url: "u" });
    when(config.load()).thenReturn(1);
    expect([delete config.url, delete config.load]).toEqual([true, true]);
    expect([config.url, config.load, "url" in config, Object.keys(config)]).toEqual([undefined, undefined, false, []]);
    config.url = "v";
    expect(config.url).toBe("v");
  });

  test.each([
    ["an assignment", (config) => (config.port = 80), 80],
    ["defineProperty", (config) => Object.defineProperty(config, "port", { value: 80 }), 80],
    ["a stubbed getter", (config) => when(s.getter(config, "port")()).thenReturn(80), 80],
    ["delete", (config) => delete config.port, undefined],
  ])("shows %s of a member that has just been read", (_change, change, expected) => {
    const config = make();
    expect(config.port).toBe(config.port);
    change(config);
    expect(config.port).toBe(expected);
  });

  test("takes defineProperty", () => {
    const config = make();
    Object.defineProperty(config, "port", { value: 80, enumerable: true });
    Object.defineProperty(config, "host", { get: () => "shop", configurable: true });
    expect([config.port, config.host, Object.keys(config)]).toEqual([80, "shop", ["port"]]);
  });

  test("keeps what is assigned to an object that inherits from it out of its own values", () => {
    const config = make({ url: "u" });
    const heir = Object.create(config);
    heir.url = "v";
    expect([config.url, heir.url, Object.keys(heir)]).toEqual(["u", "v", ["url"]]);
  });

  test("has a valueOf of its own, by which equality libraries tell it from another", () => {
    const config = make();
    expect([config.valueOf() === config, config.valueOf === Object.prototype.valueOf]).toEqual([true, false]);
  });

  test("can be frozen, and keeps its stubs", () => {
    const config = make({ url: "u" });
    when(config.load()).thenReturn(1);
    Object.freeze(config);
    expect([config.url, config.load(), Object.isFrozen(config)]).toEqual(["u", 1, true]);
    config.other();
    verify(config).other();
  });

  test("is equal to no other mock, for the runner", () => {
    const [one, other] = [make({ id: 1 }), make({ id: 1 })];
    expect(one).not.toEqual(other);
    expect({ one }).toEqual({ one });
  });

  test("takes an iterator, toJSON and a hook from the do form", async () => {
    const feed = make();
    s.doAnswer(() => [1, 2].values())
      .when(feed)
      [Symbol.iterator]();
    s.doAnswer(async function* () {
      yield 3;
    })
      .when(feed)
      [Symbol.asyncIterator]();
    s.doReturn("feed").when(feed).toJSON();
    s.doNothing().when(feed).onModuleInit();
    const items = [...feed];
    for await (const item of feed) items.push(item);
    feed.onModuleInit();
    expect([items, JSON.stringify(feed)]).toEqual([[1, 2, 3], '"feed"']);
    verify(feed).onModuleInit();
    s.reset(feed);
    expect([feed.toJSON, feed[Symbol.iterator]]).toEqual([undefined, undefined]);
  });

  test("has the class that it is given, and runs none of its code", () => {
    class Database {
      query(_text, _values) {
        throw new Error("real");
      }
    }
    const db = make(Database, { url: "u" });
    when(db.query("a", any())).thenReturn(1);
    expect([db instanceof Database, db.url, db.query("a", []), db.query.length]).toEqual([true, "u", 1, 2]);
    expect(failure(() => verify(db, never()).query("a", []))).toContain('Database.query("a", [])');
  });

  test("can be verified as older compiler targets write a spread and an optional call", () => {
    const log = make();
    log.write("a", 1);
    const [spread, optional] = [verify(log), verify(log)];
    // oxlint-disable-next-line prefer-spread
    spread.write.apply(spread, ["a", 1]);
    // oxlint-disable-next-line no-useless-call
    optional.write.call(optional, "a", 1);
    const wrong = verify(log);
    // oxlint-disable-next-line prefer-spread
    expect(failure(() => wrong.write.apply(wrong, ["b", 1]))).toContain('write("b", 1)');
  });
});

test("a deep mock of a class is deep in its methods' results and its other members", async () => {
  class Database {
    connect() {}
  }
  const db = mockDeep(Database);
  when(db.connect().ping()).thenReturn("pong");
  when(db.user.findMany()).thenResolve([1]);
  expect([db.connect().ping(), await db.user.findMany()]).toEqual(["pong", [1]]);
  expect(misuse(() => mockDeep(() => 1))).toContain("mockDeep() needs a class");
});

describe("a function given as a value", () => {
  test("keeps its length and its own members", () => {
    let count = 1;
    const signal = Object.assign((_untracked) => count, { set: (next) => void (count = next) });
    const store = mock({ count: signal });
    store.count.set(2);
    expect([store.count(), store.count.length, "set" in store.count]).toEqual([2, 1, true]);
    verify(store).count();
  });

  test("is left as it is, if it is a class compiled to ES5", () => {
    function Money(cents) {
      this.cents = cents;
    }
    const types = mock({ Money });
    expect(types.Money).toBe(Money);
    expect(new types.Money(5).cents).toBe(5);
  });
});

describe("as the values of a mock", () => {
  class Account {
    #cents = 5;
    owner = "ann";
    get cents() {
      return this.#cents;
    }
    label() {
      return `${this.owner}: ${this.rate()}`;
    }
    rate() {
      return 1;
    }
    async audit() {
      return this.#cents;
    }
  }

  test("a real object gives its class, its fields and its working methods", async () => {
    const account = mock(new Account());
    when(account.rate()).thenReturn(2);
    expect([account instanceof Account, account.label(), account.cents]).toEqual([true, "ann: 2", 5]);
    expect(await account.audit()).toBe(5);
    verify(account).label();
  });

  test("another mock shares its values, its stubs and its calls", () => {
    const first = mock({ id: 1, save: fn() });
    when(first.load()).thenReturn("loaded");
    const second = mock(first);
    second.close();
    expect([second.id, second.load(), second.save]).toEqual([1, "loaded", first.save]);
    verify(first).close();
  });
});
