import fc from "fast-check";
import * as s from "#host";
import { failure, passes } from "../support.ts";

const { any, describe, doReturn, expect, fn, never, spy, test, times, verify, when } = s;

function tiles() {
  class Tile {
    width(_unit) {
      return "real";
    }
    get area() {
      return "real";
    }
  }
  class Roof extends Tile {}
  spy(Tile.prototype);
  return { Tile, Roof };
}

function models() {
  class Model {
    static find() {
      return "real";
    }
  }
  class User extends Model {}
  class Admin extends User {}
  class Post extends Model {}
  spy(Model);
  return { Model, User, Admin, Post };
}

describe("under a spied prototype", () => {
  test("a stub on one instance answers for that one, and one on the prototype for the rest", () => {
    const { Tile } = tiles();
    const [a, b, c] = [new Tile(), new Tile(), new Tile()];
    doReturn(5).when(a).width();
    when(b.width()).thenReturn(9);
    expect(c.width()).toBe("real");
    when(Tile.prototype.width()).thenReturn(1);
    expect([a.width(), b.width(), c.width()]).toEqual([5, 9, 1]);
  });

  test("a subclass's prototype is stubbed and verified for its own instances", () => {
    const { Tile, Roof } = tiles();
    when(Roof.prototype.width(any())).thenReturn("roof");
    expect([new Roof().width(1), new Tile().width(2)]).toEqual(["roof", "real"]);
    verify(Roof.prototype).width(any());
    expect(passes(() => verify(Roof.prototype, never()).width(1))).toBe(false);
  });

  test("a getter, and a method that is named with call, are stubbed for one instance", () => {
    const { Tile } = tiles();
    const [a, b] = [new Tile(), new Tile()];
    when(a.area).thenReturn(4);
    doReturn(2).when(Tile.prototype).width.call(a);
    expect([a.area, b.area, a.width(), b.width()]).toEqual([4, "real", 2, "real"]);
  });

  test("a long loop keeps the instances apart", () => {
    const { Tile } = tiles();
    const [a, b] = [new Tile(), new Tile()];
    doReturn(1).when(Tile.prototype).width();
    doReturn(1000).when(a).width();
    let sum = 0;
    for (let turn = 0; turn < 300; turn++) sum += a.width() + b.width();
    expect(sum).toBe(300_300);
    verify(a, times(300)).width();
  });

  test("resetting one instance leaves the others' calls and stubs", () => {
    const { Tile } = tiles();
    const [a, b] = [new Tile(), new Tile()];
    doReturn("a").when(a).width();
    doReturn("b").when(b).width();
    expect([a.width(), b.width(), s.mockingDetails(a).stubs.length]).toEqual(["a", "b", 1]);
    s.reset(a);
    s.verifyNoInteractions(a);
    verify(b).width();
    expect([a.width(), b.width()]).toEqual(["real", "b"]);
  });

  test("a spy that was assigned to a prototype follows the same rule", () => {
    const prototype = { size: fn() };
    const [a, b] = [Object.create(prototype), Object.create(prototype)];
    when(a.size()).thenReturn(1);
    expect([a.size(), b.size()]).toEqual([1, undefined]);
  });
});

describe("under a spied base class", () => {
  test("a stub on one subclass's inherited static does not answer for another", () => {
    const { Model, User, Admin, Post } = models();
    when(User.find()).thenReturn("user");
    expect([User, Admin, Post, Model].map((type) => type.find())).toEqual(["user", "user", "real", "real"]);
    doReturn("any").when(Model).find();
    expect([User.find(), Post.find()]).toEqual(["user", "any"]);
    verify(User, times(2)).find();
  });

  test("a spied module's classes are the same receivers as the real ones", () => {
    const { User, Post } = models();
    const orm = spy({ User, Post });
    when(orm.User.find()).thenReturn("user");
    expect([orm.User.find(), User.find(), orm.Post.find()]).toEqual(["user", "user", "real"]);
    verify(orm.User, times(2)).find();
    expect(failure(() => s.verifyNoInteractions(orm.Post))).toContain("has 1 call");
  });
});

test("a proxy around a mock or a spied object is no heir, so a stub made through it answers any `this`", () => {
  for (const target of [s.mock(), s.mock({ rate: fn() }), s.mockDeep(), spy({ rate() {} })]) {
    const namespace = new Proxy(target, { get: (exports, key) => exports[key] });
    when(namespace.rate("a")).thenReturn(1);
    const { rate } = target;
    expect(rate("a")).toBe(1);
  }
});

describe("any sequence of stubs and calls", () => {
  // The prototype that each object inherits from, by position. The first has the spy.
  const PARENTS = [undefined, 0, 0, 0, 1, 1];
  const chainOf = (at) => (at === undefined ? [] : [at, ...chainOf(PARENTS[at])]);
  const step = fc.record({
    kind: fc.constantFrom("call", "call", "call", "when", "do", "once", "reset"),
    at: fc.nat(PARENTS.length - 1),
    arg: fc.constantFrom("x", "y", "any"),
  });
  const WORLDS = {
    "a spied prototype": () => {
      const { Tile, Roof } = tiles();
      return {
        objects: [Tile.prototype, Roof.prototype, new Tile(), new Tile(), new Roof(), new Roof()],
        real: "real",
      };
    },
    "a mocked class": () => {
      const { Tile } = s.mock();
      class Roof extends Tile {}
      return { objects: [Tile.prototype, Roof.prototype, new Tile(), new Tile(), new Roof(), new Roof()] };
    },
  };

  for (const [name, makeWorld] of Object.entries(WORLDS)) {
    test(`under ${name}, the nearest receiver's stubs answer and each is verified by its own calls`, () => {
      const property = fc.property(fc.array(step, { maxLength: 25, size: "max" }), (steps) => {
        const { objects, real } = makeWorld();
        let [stubs, calls] = [[], []];
        for (const [value, { kind, at, arg }] of steps.entries()) {
          const wanted = arg === "any" ? any() : arg;
          if (kind === "when") when(objects[at].width(wanted)).thenReturn(value);
          if (kind === "do") doReturn(value).when(objects[at]).width(wanted);
          if (kind === "once") when(objects[at].width(wanted)).thenReturnOnce(value);
          if (kind === "reset" && at > 1) {
            s.reset(objects[at]);
            [stubs, calls] = [stubs.filter((stub) => stub.at !== at), calls.filter((call) => call !== at)];
          } else if (kind === "call") {
            const own = (level) => stubs.filter((stub) => stub.at === level && ["any", arg].includes(stub.arg));
            const candidates = chainOf(at)
              .map(own)
              .find((list) => list.length > 0);
            const stub = candidates?.find(({ isOnce }) => isOnce) ?? candidates?.at(-1);
            expect(objects[at].width(arg)).toBe(stub ? stub.value : real);
            stubs = stubs.filter((one) => one !== stub || !one.isOnce);
            calls.push(at);
          } else if (kind !== "reset") stubs.push({ at, arg, value, isOnce: kind === "once" });
        }
        for (const [at, object] of objects.entries())
          verify(object, times(calls.filter((call) => chainOf(call).includes(at)).length)).width(any());
      });
      fc.assert(property, { seed: 18, numRuns: 120 });
    });
  }
});
