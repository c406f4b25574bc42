import fc from "fast-check";
import * as s from "#host";
import { failure } from "../support.ts";

const { any, argThat, expect, fn, mock, mockDeep, never, same, spy, test, verify, when } = s;

/** Each puts a value one level further in. `touched` is told of any code of the argument's that runs. */
const HOLDERS = [
  (value) => ({ value }),
  (value) => [0, value],
  (value) => ({ [Symbol("key")]: value }),
  (value) => new Map([[value, value]]),
  (value) => new Set([value]),
  (value) => new Error("no", { cause: value }),
  (value) => Object.assign(new Date(0), { value }),
  (value) => Object.assign(new URL("http://shop.test"), { value }),
  // Jest's jsdom has no Request.
  (value) => Object.assign(globalThis.Request ? new Request("http://shop.test") : new Headers(), { value }),
  (value) => new CustomEvent("saved", { detail: value }),
  (value) => Object.assign(Object.create(null), { value }),
  (value) => Object.create(value),
  (value) => Object.create(Object.create(value, { next: { value }, then: { value }, append: { value } })),
  (value) => Object.create({ constructor: value, next() {}, [Symbol.iterator]: value }),
  (value) => ({ $$typeof: value, __k: value, middlewareStack: value }),
  (value) => Object.assign(Object.create({ resolveMiddleware() {} }), { middlewareStack: value }),
  (value) => ({ [Symbol("mobx administration")]: undefined, draft_: value }),
  (value) => new Proxy(value, {}),
  (value) => new Proxy([value], {}),
  (value) => new Proxy({}, value),
  (value, touched) => new Proxy({ value }, spyingHandler(touched)),
  (value, touched) => Object.defineProperty([value], 1, { get: touched, enumerable: true }),
  (value, touched) => Object.defineProperties({ value }, gettersFor(touched)),
  (value, touched) => Object.assign(Object.create(Object.create({}, gettersFor(touched))), { value }),
  (value, touched) => Object.defineProperties(new Map([[1, value]]), gettersFor(touched)),
  (value, touched) => Object.defineProperties(new Error("no", { cause: value }), gettersFor(touched)),
];

function gettersFor(touched) {
  const keys = ["id", "size", "length", "name", "then", "constructor", "$$typeof", Symbol.toStringTag, Symbol.iterator];
  return Object.fromEntries(keys.map((key) => [key, { get: touched, enumerable: true }]));
}

function spyingHandler(touched) {
  const trap = (name) => [name, (...args) => (touched(name), Reflect[name](...args))];
  return Object.fromEntries(Object.getOwnPropertyNames(Reflect).map(trap));
}

/** Spies that need no look at their argument to answer. */
const CALLERS = [
  () => fn(),
  () => mock().save,
  () => mockDeep().users.save,
  () => spy({ save() {} }).save,
  () => {
    const save = fn();
    for (const wanted of [any(), "text", same({}), s.anyString()]) when(save).calledWith(wanted).thenReturn(1);
    return save;
  },
];

test("a call runs no trap and no getter, wherever the proxy sits in the arguments", () => {
  const target = fc.constantFrom(
    () => ({ count: 0 }),
    () => [1],
    () => new Map(),
    () => class {},
  );
  const holders = fc.array(fc.constantFrom(...HOLDERS), { maxLength: 4 });
  const property = fc.property(target, holders, fc.constantFrom(...CALLERS), (makeTarget, path, makeSpy) => {
    let seen = [];
    const touched = (name) => void seen.push(name ?? "getter");
    const argument = path.reduce(
      (inner, hold) => hold(inner, touched),
      new Proxy(makeTarget(), spyingHandler(touched)),
    );
    const save = makeSpy();
    seen = [];
    save(argument);
    expect(seen).toEqual([]);
  });
  fc.assert(property, { seed: 17, numRuns: 600 });
});

test("a proxy that has been revoked since the call passes no check on its content", () => {
  const save = fn();
  const { proxy, revoke } = Proxy.revocable({ id: 1 }, {});
  save(proxy);
  revoke();
  expect(failure(() => verify(save)({ id: 1 }))).toContain("is or holds a proxy");
  for (const wanted of [{ id: 1 }, s.like({ id: 1 }), argThat((user) => user.id === 1)]) {
    expect(failure(() => verify(save, never())(wanted))).toContain("cannot tell");
  }
  verify(save)(proxy);
  verify(save, never())("text");
});

test("a copy stops at what is not data", () => {
  const [save, timer] = [fn(), setTimeout(() => {}, 1)];
  save(globalThis, timer, Object.defineProperty({}, "machinery", { value: globalThis }));
  clearTimeout(timer);
  globalThis.addedAfterTheCall = 1;
  const message = failure(() => verify(save)(1));
  delete globalThis.addedAfterTheCall;
  expect(message).not.toMatch(/too large|has changed/);
});
