import * as s from "#host";
import { failure, misuse, passes } from "../support.ts";

const { any, describe, doReturn, expect, fn, mock, mockDeep, never, spy, test, times, verify, when } = s;

describe.each([
  ["mock", mock],
  ["mockDeep", mockDeep],
])("a member of %s() that is used as a class", (_name, make) => {
  test("constructs a mock, which answers with the stubs on the prototype", () => {
    const library = make("library");
    when(library.Shelf.prototype.count("poems")).thenReturn(2);
    doReturn(3).when(library.Shelf).prototype.count("plays");
    when(library.Shelf.prototype.size).thenReturn(5);
    library.Shelf.prototype.label = "fiction";
    const shelf = new library.Shelf();
    expect([shelf.count("poems"), shelf.count("plays"), shelf.size, shelf.label]).toEqual([2, 3, 5, "fiction"]);
    expect([shelf instanceof library.Shelf, shelf instanceof library.Desk]).toEqual([true, false]);
    expect([s.mockingDetails(shelf).isMock, shelf.constructor === library.Shelf]).toEqual([true, true]);
  });

  test("has instances that are verified apart, and together on the prototype", () => {
    const library = make("library");
    const [first, second, idle] = [1, 2, 3].map((floor) => new library.Shelf(floor));
    when(second.count(any())).thenReturn(7);
    const { count } = first;
    count("poems");
    expect(second.count("plays")).toBe(7);
    expect(first.count).toHaveBeenCalledTimes(1);
    expect(idle.count).not.toHaveBeenCalled();
    s.verifyNoInteractions(idle);
    verify(first, s.only()).count("poems");
    expect(passes(() => s.verifyNoMoreInteractions(library.Shelf.prototype))).toBe(false);
    verify(library.Shelf.prototype, times(2)).count(any());
    expect(library.Shelf.prototype.count).toHaveBeenCalledTimesWith(1, "poems");
    verify(library, times(3)).Shelf(any());
    s.verifyNoMoreInteractions(library, first, second);
  });

  test("takes the runner's answers on the prototype, and a function that is assigned there", () => {
    const library = make();
    const shelf = new library.Shelf();
    library.Shelf.prototype.count.mockReturnValue(2).mockReturnValueOnce(1);
    library.Shelf.prototype.self = function () {
      return this;
    };
    expect([shelf.count(), shelf.count(), shelf.self() === shelf]).toEqual([1, 2, true]);
    expect(library.Shelf.prototype.count).toHaveBeenCalledTimes(2);
  });

  test("counts each call of a long loop once", () => {
    const library = make();
    when(library.Shelf.prototype.count(1)).thenReturn(1);
    const shelf = new library.Shelf();
    for (let turn = 0; turn < 250; turn++) shelf.count(1);
    when(shelf.count(1)).thenReturn(2);
    verify(library.Shelf.prototype, times(250)).count(1);
    expect(s.mockingDetails(library.Shelf.prototype).stubs[0].uses).toBe(250);
  });

  test("can be extended, and the subclass keeps its own methods and fields", () => {
    const library = make();
    when(library.Base.prototype.save(any())).thenReturn("saved");
    class Mine extends library.Base {
      #greeting = "hi";
      constructor(name) {
        super(name);
        this.name = name;
      }
      hello() {
        return `${this.#greeting} ${this.name}, ${super.save(1)}, ${this.save(2)}`;
      }
    }
    const [mine, other] = [new Mine("ann"), new Mine("bob")];
    expect(mine.hello()).toBe("hi ann, saved, saved");
    expect([mine instanceof Mine, mine instanceof library.Base, Object.keys(mine)]).toEqual([true, true, ["name"]]);
    new (verify(library).Base)("ann");
    verify(mine, times(2)).save(any());
    s.verifyNoMoreInteractions(mine, other);
  });

  test("can be extended as ES5 does it", () => {
    const library = make();
    function Mine() {
      return library.Base.apply(this, arguments) || this;
    }
    Mine.prototype = Object.create(library.Base.prototype);
    Mine.prototype.hello = () => "hi";
    expect(new Mine(1).hello()).toBe("hi");
    new (verify(library).Base)(1);
  });

  test("is an error class for thenThrow and thenReject", async () => {
    const library = make("library");
    when(library.load()).thenThrow(library.NotFound);
    when(library.fetch()).thenReject(library.NotFound);
    expect(() => library.load()).toThrow(library.NotFound);
    const error = await library.fetch().catch((caught) => caught);
    expect([error instanceof library.NotFound, error instanceof Error, error.cause]).toEqual([true, true, undefined]);
    expect(String(error)).toBe("NotFound: A stub threw library.NotFound.");
    verify(library, never()).NotFound(s.anyRest());
  });

  test("is a class of its own for any(Class)", () => {
    const [library, take] = [make(), fn()];
    class Mine extends library.Desk {}
    for (const value of [new library.Shelf(), new library.Desk(), new Mine()]) take(value);
    verify(take)(any(library.Shelf));
    verify(take, times(2))(any(library.Desk));
  });

  test("is reset with its mock", () => {
    const library = make();
    when(library.Shelf.prototype.count()).thenReturn(2);
    const shelf = new library.Shelf();
    shelf.count();
    s.reset(library);
    s.verifyNoInteractions(shelf);
    expect(shelf.count() === 2).toBe(false);
  });

  test("gives way to a stub on the construction", () => {
    const [library, stubbed] = [make(), {}];
    when(new library.Shelf("a")).thenReturn(stubbed);
    new (doReturn(stubbed).when(library).Shelf)("b");
    expect(["a", "b", "c"].map((name) => new library.Shelf(name) === stubbed)).toEqual([true, true, false]);
  });
});

describe("what mock() constructs", () => {
  test("does nothing unstubbed, is no other instance, and is among the spy's instances", () => {
    const library = mock("library");
    const [first, second] = [new library.Shelf(), new library.Shelf()];
    expect(first.clear()).toBeUndefined();
    expect(first).not.toEqual(second);
    expect(library.Shelf.mock.results[1].value).toBe(second);
    expect(library.Shelf.mock.contexts[0]).toBe(first);
    expect(failure(() => verify(second).clear())).toContain("library.Shelf(…).clear() was not called");
    expect(failure(() => verify(first, never()).clear())).toContain("library.Shelf(…).clear()  at HERE");
  });

  test("has its mock's options", () => {
    const builder = new (mock({}, { unstubbed: "deep" }).Builder)();
    when(builder.where(1).count()).thenReturn(2);
    expect(builder.where(1).count()).toBe(2);
    const library = mock({}, { unstubbed: ({ name }) => name });
    expect(new library.Shelf().count()).toBe("count");
  });

  test("is like a mock of that class", () => {
    const library = mock();
    when(library.Shelf.prototype.count()).thenReturn(2);
    const shelf = mock(library.Shelf);
    expect([shelf instanceof library.Shelf, shelf.count()]).toEqual([true, 2]);
  });

  test("cannot be stubbed or verified by constructing another", () => {
    const library = mock("library");
    const uses = [
      () => when(new library.Shelf().count()),
      () => doReturn(1).when(new library.Shelf()),
      () => verify(new library.Shelf(), never()),
    ];
    for (const use of uses) expect(misuse(use)).toMatch(/^new library\.Shelf\(\) makes a new mock[^]*Shelf\.prototype/);
    s.verifyNoInteractions(library);
  });

  test("a static, and a call of the mock itself, point to mockDeep", () => {
    const library = mock("library");
    expect(misuse(() => verify(library.Shelf).open())).toMatch(/mockDeep\(\)[^]*library\.Shelf\.open = fn\(\)/);
    expect(misuse(() => doReturn(1).when(library)("/a"))).toContain("use mockDeep() or fn()");
  });
});

test("a deep class's prototype is stubbed and verified through chains", () => {
  const sdk = mockDeep();
  when(sdk.Client.prototype.table(any()).count()).thenReturn(1);
  when(sdk.Client.prototype.users.find(1)).thenReturn("ann");
  when(new sdk.Client("eu").table("a").count()).thenReturn(2);
  const [eu, us] = [new sdk.Client("eu"), new sdk.Client("us")];
  expect([eu.table("a").count(), us.table("a").count(), us.users.find(1)]).toEqual([2, 1, "ann"]);
  verify(sdk.Client.prototype.table("a"), times(2)).count();
  verify(us.table("a")).count();
});

test("a chain on a deep instance goes on past a promise of its prototype's", async () => {
  const sdk = mockDeep();
  when(sdk.Client.prototype.from("users")).thenResolve("all");
  when(sdk.Client.prototype.from("users").where("admin")).thenResolve("some");
  const client = new sdk.Client();
  expect([await client.from("users"), await client.from("users").where("admin")]).toEqual(["all", "some"]);
});

test("thenThrow throws a deep mock of an error as it is", () => {
  const [load, error] = [fn(), mockDeep()];
  when(load()).thenThrow(error, error.cause);
  for (const wanted of [error, error.cause]) {
    try {
      load();
      expect("nothing").toBe("thrown");
    } catch (caught) {
      expect(caught === wanted).toBe(true);
    }
  }
});

describe("a class as an answer", () => {
  class Pool {
    constructor(url) {
      this.url = url;
    }
    query() {
      return "real";
    }
  }
  class FakePool extends Pool {
    query() {
      return `fake ${this.url}`;
    }
  }

  test("is constructed, with or without new", () => {
    const [sdk, connect] = [spy({ Pool }), fn()];
    when(sdk.Pool).calledWith("a").thenAnswer(FakePool);
    s.doAnswer(FakePool).when(connect)(any());
    expect([new sdk.Pool("a"), new sdk.Pool("b"), connect("c")].map((pool) => pool.query())).toEqual([
      "fake a",
      "real",
      "fake c",
    ]);
    expect(sdk.Pool.mock.contexts[0]).toBeInstanceOf(FakePool);
  });

  test("may be spied, or compiled to ES5", () => {
    function OldPool(url) {
      this.url = url;
    }
    OldPool.prototype.query = () => "old";
    const sdk = mock();
    when(sdk.Pool).calledWith(1).thenAnswer(OldPool);
    when(sdk.Pool).calledWith(2).thenAnswer(spy({ FakePool }).FakePool);
    expect([new sdk.Pool(1).query(), new sdk.Pool(2).query()]).toEqual(["old", "fake 2"]);
  });

  test("may have the check that Babel puts into a class, while a built-in function is still called", () => {
    function classCallCheck(instance, type) {
      if (!(instance instanceof type)) throw new TypeError("Cannot call a class as a function");
    }
    function Point(x) {
      classCallCheck(this, Point);
      this.x = x;
    }
    const make = fn();
    when(make(1)).thenAnswer(Point);
    when(make(2)).thenAnswer(String);
    expect([new make(1).x, make(1).x, make(2)]).toEqual([1, 1, "2"]);
  });

  test("a function sees new.target, and an arrow function still answers new", () => {
    const [Client, seen] = [fn(), []];
    when(Client)
      .calledWith(any())
      .thenAnswer(function (url) {
        seen.push(new.target);
        if (new.target) this.url = url;
      });
    when(Client)
      .calledWith("arrow")
      .thenAnswer(() => ({ url: "given" }));
    class Mine extends Client {}
    const made = [new Client("a"), new Mine("b"), new Client("arrow")];
    Client("c");
    expect(made.map(({ url }) => url)).toEqual(["a", "b", "given"]);
    expect([made[0] instanceof Client, made[1] instanceof Mine]).toEqual([true, true]);
    expect([seen[0] === Client, seen[1] === Mine, seen[2]]).toEqual([true, true, undefined]);
  });

  test("thenThrow constructs a spied module's error class, which is no call of it", () => {
    class NotFound extends Error {}
    const [errors, load] = [spy({ NotFound }), fn()];
    when(load()).thenThrow(errors.NotFound);
    expect(load).toThrow(NotFound);
    s.verifyNoInteractions(errors);
  });
});

describe("spy() on a spy that has members", () => {
  test("spies a class's statics, until it is restored", () => {
    class Pool {
      static make() {
        return "real";
      }
    }
    const sdk = spy({ Pool });
    expect(misuse(() => verify(sdk.Pool).make())).toContain("Call spy(object.Pool) before");
    doReturn("fake").when(spy(sdk.Pool)).make();
    expect([sdk.Pool.make(), Pool.make()]).toEqual(["fake", "fake"]);
    expect(failure(() => s.verifyNoInteractions(sdk.Pool))).toContain("object.Pool.make()  at HERE");
    expect(passes(() => s.verifyNoMoreInteractions(sdk))).toBe(false);
    verify(sdk, times(2)).Pool.make.call(Pool);
    s.restore(sdk.Pool);
    expect([sdk.Pool.make(), s.mockingDetails(sdk.Pool).isMock]).toEqual(["real", true]);
  });

  test("spies the functions that were assigned to fn(), and leaves the runner's own alone", () => {
    const http = spy(Object.assign(fn(), { get: () => "real" }));
    when(http.get("/a")).thenReturn("fake");
    http.mockReturnValue(1);
    expect([http.get("/a"), http.get("/b"), http()]).toEqual(["fake", "real", 1]);
    expect(s.mockingDetails(http).calls).toHaveLength(3);
  });

  test("a static that uses a #private name works, spied or not", () => {
    class Db {
      static #one;
      static #opened = 0;
      static get() {
        return (this.#one ??= new this());
      }
      static open() {
        return ++this.#opened;
      }
      static create() {
        return new this();
      }
    }
    const sdk = spy({ Db });
    const { get } = sdk.Db;
    expect([sdk.Db.get() instanceof Db, sdk.Db.open(), sdk.Db.get === get]).toEqual([true, 1, true]);
    spy(sdk.Db);
    expect([sdk.Db.get() === Db.get(), sdk.Db.open()]).toEqual([true, 2]);
    sdk.Db.create();
    new (verify(sdk).Db)();
  });
});

test("spy(object, name) says what to write", () => {
  const cart = { total: () => 1 };
  expect(misuse(() => spy(cart, "total"))).toMatch(/verify\(object\)\.total\(…\)[^]*spyOn\(object, "total"\)/);
  expect(s.mockingDetails(cart).isMock).toBe(false);
});

test("fn(null) is fn()", () => {
  const spied = fn(null);
  expect(spied(1)).toBeUndefined();
  verify(spied)(1);
});

test("a call that an answer makes has the line of the call that it answers", () => {
  const [read, done, answer] = [fn(), fn(), fn()];
  when(read(any())).thenCallback(null, "text");
  s.doAnswer(answer).when(read)(1);
  read(done);
  read(1);
  const [first, second] = s.mockingDetails(read).calls.map(({ location }) => location);
  expect([done, answer].map((one) => s.mockingDetails(one).calls[0].location)).toEqual([first, second]);
  expect(first).toContain("classes.test.ts");
});
