import * as s from "#host";
import { failure, misuse, passes } from "../support.ts";

const { any, describe, doReturn, expect, fn, mock, never, spy, test, times, verify, when } = s;

class Cart {
  #net = 100;
  onDone = undefined;
  label = () => `total ${this.total()}`;
  tax() {
    throw new Error("network");
  }
  total() {
    return this.#net + this.tax();
  }
  get net() {
    return this.#net;
  }
  factorial(n) {
    return n <= 1 ? 1 : n * this.factorial(n - 1);
  }
  private secret() {
    return "real";
  }
  reveal() {
    return this.secret();
  }
}

describe("spy(object)", () => {
  test("is the object, runs real code, and its calls to itself hit stubs", () => {
    const real = new Cart();
    const cart = spy(real);
    doReturn(20).when(cart).tax();
    expect([cart === real, cart.label(), cart.net]).toEqual([true, "total 120", 100]);
    verify(cart).total();
    verify(cart).label();
  });

  test("invents no member, adds no key, and leaves other instances alone", () => {
    const cart = spy(new Cart());
    doReturn(20).when(cart).tax();
    expect([cart.onDone, cart.absent, Object.keys(cart)]).toEqual([undefined, undefined, ["onDone", "label"]]);
    expect([cart.factorial.name, cart.factorial.length]).toEqual(["factorial", 1]);
    expect(() => new Cart().tax()).toThrow("network");
    expect(misuse(() => verify(cart).totl())).toContain("Cart.totl does not exist.");
  });

  test("records recursion, and a stub can end it", () => {
    const cart = spy(new Cart());
    when(cart.factorial(2)).thenReturn(10);
    expect(cart.factorial(4)).toBe(120);
    expect(cart.factorial.mock.calls).toEqual([[4], [3], [2]]);
  });

  test("reaches a private method", () => {
    const cart = spy(new Cart());
    when(cart["secret"]()).thenReturn("stub");
    expect(cart.reveal()).toBe("stub");
    verify(cart)["secret"]();
  });

  test("runs no real code for the do form or a matcher", () => {
    const real = fn();
    const object = spy({ f: (n) => real(n) });
    doReturn(1).when(object).f(1);
    when(object.f(s.eq(2))).thenReturn(2);
    expect([object.f(1), object.f(2)]).toEqual([1, 2]);
    expect(real).not.toHaveBeenCalled();
  });

  test("a stubbing call that did run leaves no trace, nor do the calls that it made", () => {
    const cart = spy(new Cart());
    doReturn(1, 2).when(cart).tax();
    when(cart.label()).thenReturn("stub");
    s.verifyNoInteractions(cart);
    expect([cart.label(), cart.total()]).toEqual(["stub", 101]);
  });

  test("an async method stubbed with literals leaves no unhandled rejection", async () => {
    const api = spy({ load: async () => Promise.reject(new Error("network")) });
    when(api.load()).thenResolve("stub").thenCallReal();
    expect(await api.load()).toBe("stub");
    await expect(api.load()).rejects.toThrow("network");
  });

  test("twice is the same as once", () => {
    const cart = spy(new Cart());
    doReturn(1).when(cart).tax();
    cart.tax();
    expect(spy(cart).tax()).toBe(1);
    verify(cart, times(2)).tax();
  });

  test("keeps calling through after reset", () => {
    const calc = spy({ twice: (n) => n * 2 });
    doReturn(0).when(calc).twice(4);
    s.reset(calc);
    expect(calc.twice(4)).toBe(8);
  });

  test("takes a name and an unstubbed setting", () => {
    const cart = spy(new Cart(), { name: "basket", unstubbed: "undefined" });
    when(cart.factorial(any())).thenCallReal();
    expect([cart.tax(), cart.factorial(3)]).toEqual([undefined, 6]);
    expect(failure(() => verify(cart).total())).toContain("basket.total()");
  });

  test("works on an object with no prototype, a Map, and a module's classes", () => {
    const bare = spy(Object.assign(Object.create(null), { f: () => 1 }));
    const cache = spy(new Map([["a", 1]]));
    const module = spy({ Cart });
    when(cache.get("b")).thenReturn(2);
    expect([bare.f(), cache.get("a"), cache.get("b"), cache.size]).toEqual([1, 1, 2, 1]);
    expect([new module.Cart().net, new module.Cart() instanceof Cart]).toEqual([100, true]);
    verify(module, times(2)).Cart();
  });
});

describe("statics and prototypes", () => {
  class Source {
    static kind() {
      return this.name;
    }
  }
  class Clock extends Source {
    static now() {
      return "real";
    }
    static instance() {
      return new Clock();
    }
  }
  class Queue {
    put() {
      throw new Error("real");
    }
  }
  const descriptors = () => [Clock, Queue.prototype].map((target) => Object.getOwnPropertyDescriptors(target));
  const original = descriptors();

  test("statics, inherited ones too, are stubbed in place", () => {
    const clock = mock(Clock);
    spy(Clock);
    when(Clock.instance()).thenReturn(clock);
    when(Clock.now()).thenReturn("stub");
    expect([Clock.instance() === clock, Clock.now(), Clock.kind()]).toEqual([true, "stub", "Clock"]);
    verify(Clock).kind();
  });

  test("a mixin's super call is checked on the base prototype", () => {
    const Doubling = (Base) =>
      class extends Base {
        put(n) {
          return super.put(n * 2);
        }
      };
    s.doNothing().when(spy(Queue.prototype)).put(any());
    new (Doubling(Doubling(Queue)))().put(2);
    verify(Queue.prototype).put(8);
  });

  test("an instance of a spied prototype is verified by its own calls", () => {
    s.doNothing().when(spy(Queue.prototype)).put(any());
    const [a, b] = [new Queue(), new Queue()];
    a.put(1);
    b.put(2);
    a.put(1);
    verify(a, times(2)).put(1);
    verify(a, never()).put(2);
    expect([a, b].map((one) => passes(() => s.verifyNoMoreInteractions(one)))).toEqual([true, false]);
    const order = s.inOrder(a, b);
    order.verify(a).put(any());
    order.verify(b).put(any());
    order.verify(a).put(any());
  });

  test("in the next test, all is exactly as it was", () => {
    expect(descriptors()).toEqual(original);
    expect(Clock.now()).toBe("real");
  });
});

describe("a spy made outside a test", () => {
  const settings = { mode: () => "real" };
  const { mode } = settings;
  s.beforeAll(() => void doReturn("stub").when(spy(settings)).mode());

  test("lasts through one test, even if that test spies again", () => {
    expect(spy(settings).mode === mode).toBe(false);
  });

  test("and the next, until restore", () => {
    expect(settings.mode === mode).toBe(false);
    s.restore(settings);
    expect(settings.mode).toBe(mode);
  });
});

test("restore puts unusual descriptors back, and mockRestore one method", () => {
  const object = Object.defineProperties(
    { plain() {} },
    {
      hidden: { value() {}, configurable: true },
      sealed: { value() {}, writable: true, enumerable: true },
      computed: { get: () => 1, configurable: true },
    },
  );
  const before = Object.getOwnPropertyDescriptors(object);
  spy(object).plain.mockRestore();
  expect([object.plain === before.plain.value, object.hidden === before.hidden.value]).toEqual([true, false]);
  s.restore(object);
  expect(Object.getOwnPropertyDescriptors(object)).toEqual(before);
});

describe("spy refuses, and leaves the target untouched", () => {
  test("a primitive, a plain function and the foundations", () => {
    for (const value of [1, "text", null, undefined])
      expect(misuse(() => spy(value))).toContain("spy() needs an object");
    expect(misuse(() => spy(() => {}))).toContain("Use fn(theFunction)");
    expect(misuse(() => spy(Array.prototype))).toContain("spyOn(object");
    expect(misuse(() => s.restore(1))).toContain("restore() needs an object");
  });

  test("a frozen or sealed object, one fixed method, or a bad option", () => {
    const oneFixed = Object.defineProperty({ first() {} }, "fixed", { value() {} });
    const jobs = [
      [Object.freeze({ f() {} }), /frozen[^]*spy\(\{ \.\.\.object \}\)/],
      [Object.seal(new Cart()), /sealed/],
      [oneFixed, /object\.fixed cannot be replaced: it is not configurable/],
      [{ f() {} }, /has no option/, { strikt: true }],
    ];
    for (const [target, message, options] of jobs) {
      const before = Object.getOwnPropertyDescriptors(target);
      expect(misuse(() => spy(target, options))).toMatch(message);
      expect(Object.getOwnPropertyDescriptors(target)).toEqual(before);
      expect(s.mockingDetails(target).isMock).toBe(false);
    }
  });

  test("thenCallReal with no real method", () => {
    const m = mock("users");
    expect(misuse(() => when(m.find(any())).thenCallReal())).toContain("users.find has no real method to call.");
    expect(misuse(() => s.doCallReal().when(fn())())).toContain("has no real method");
    expect(s.mockingDetails(m).stubs).toEqual([]);
  });
});

describe("a helper that wraps a mock", () => {
  const fullName = (user) => `${user.first()} ${user.last()}`;
  const firstName = (user) => user.first();

  test("cannot be stubbed through its result", () => {
    const user = mock();
    expect(misuse(() => when(fullName(user)))).toMatch(/no mock has just returned[^]*stub the mock that it wraps/);
  });

  test("is stubbed by spying on its module", () => {
    const [helpers, user] = [spy({ fullName, firstName }), mock()];
    when(helpers.fullName(user)).thenReturn("Ann Lee");
    expect(helpers.fullName(user)).toBe("Ann Lee");
    s.verifyNoInteractions(user);
  });
});
