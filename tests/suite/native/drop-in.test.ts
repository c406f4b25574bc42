// Runs the same steps on fn() and on the runner's own spy, and compares all that can be seen of them.

import * as s from "#host";

const { describe, expect, fn, native, test } = s;

class Point {
  constructor(x) {
    this.x = x;
  }
}
const receiver = { name: "receiver" };
const double = function (n) {
  return n * 2;
};

const STEPS = {
  call: (f) => f(1),
  callOnObject: (f) => f.call(receiver, 2, undefined),
  bound: (f) => f.bind(receiver, 3)(4),
  construct: (f) => {
    const made = new f(5);
    if (made instanceof Promise) return made;
    return [{ ...made }, made instanceof f];
  },
  mockReturnValue: (f) => f.mockReturnValue("lasting") === f,
  mockReturnValueOnce: (f) => f.mockReturnValueOnce("once") === f,
  mockResolvedValue: (f) => f.mockResolvedValue("resolved") === f,
  mockResolvedValueOnce: (f) => f.mockResolvedValueOnce("resolved once") === f,
  mockRejectedValueOnce: (f) => f.mockRejectedValueOnce(new Error("rejected")) === f,
  mockReturnThis: (f) => f.mockReturnThis() === f,
  mockImplementation: (f) => f.mockImplementation(double) === f,
  mockImplementationOnce: (f) => f.mockImplementationOnce(double) === f,
  throwsOnce: (f) =>
    f.mockImplementationOnce(function () {
      throw new Error("thrown");
    }) === f,
  withImplementation: (f) => {
    let inside;
    f.withImplementation(
      () => "temporary",
      () => void (inside = f(6)),
    );
    return inside;
  },
  withImplementationAsync: async (f) => {
    let inside;
    await f.withImplementation(
      () => "temporary",
      async () => void (inside = f(await Promise.resolve(7))),
    );
    return inside;
  },
  getMockImplementation: (f) => [typeof f.getMockImplementation(), f.getMockImplementation() === double],
  mockName: (f) => f.mockName("named") === f,
  mockClear: (f) => f.mockClear() === f,
  mockReset: (f) => f.mockReset() === f,
  mockRestore: (f) => f.mockRestore() === f,
  clearAllMocks: () => void native.clearAllMocks(),
  resetAllMocks: () => void native.resetAllMocks(),
  restoreAllMocks: () => void native.restoreAllMocks(),
};

async function outcomeOf(job) {
  try {
    const value = job();
    return {
      isPromise: value instanceof Promise,
      value: [await value].map((result) => (result === globalThis ? "globalThis" : result)),
    };
  } catch (error) {
    return { error: error.name, message: /^(thrown|rejected)$/.exec(error.message)?.[0] };
  }
}

function stateOf(f) {
  const { calls, lastCall, results, settledResults, contexts, instances, invocationCallOrder } = f.mock;
  const kinds = (list) =>
    list?.map((item) => (item === receiver ? "receiver" : item instanceof f ? "instance" : typeof item));
  return {
    calls: calls.map((args) => [...args]),
    lastCall,
    results: results.map(({ type, value }) => [type, kinds([value])]),
    settled: settledResults?.map(({ type }) => type),
    contexts: kinds(contexts),
    instances: kinds(instances),
    orders: invocationCallOrder.length,
    name: f.getMockName(),
  };
}

async function run(make, implementation, names, between = () => {}) {
  const f = make(implementation);
  const seen = [];
  for (const name of names) {
    between(f);
    seen.push([name, await outcomeOf(() => STEPS[name](f)), stateOf(f)]);
  }
  return seen;
}

/** The same sequences in every run. */
function sequences(count, length, names = Object.keys(STEPS)) {
  let seed = 2026;
  const next = (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;
  return Array.from({ length: count }, () =>
    Array.from({ length }, () => (next(3) ? names[next(names.length)] : "call")),
  );
}

describe("fn() does all that the runner's own spy does", () => {
  const warn = console.warn;
  // Vitest warns about `new` on a spy whose implementation is an arrow function.
  s.beforeAll(() => void (console.warn = () => {}));
  s.afterAll(() => void (console.warn = warn));
  const stubElsewhere = (f) => s.doReturn("stub").when(f)("no step passes this");

  for (const [name, implementation] of Object.entries({ none: undefined, double, arrow: (n) => -n, Point })) {
    test(`with the implementation ${name}`, async () => {
      for (const names of sequences(150, 12)) {
        expect(await run(fn, implementation, names)).toEqual(await run(native.fn, implementation, names));
      }
    });
  }

  test("with a stub that matches none of the calls", async () => {
    const steps = Object.keys(STEPS).filter((name) => name !== "construct");
    for (const implementation of [undefined, double]) {
      for (const names of sequences(150, 12, steps)) {
        const wanted = await run(native.fn, implementation, names);
        expect(await run(fn, implementation, names, stubElsewhere)).toEqual(wanted);
        expect(await run((code) => s.spy(native.fn(code)), implementation, names, stubElsewhere)).toEqual(wanted);
      }
    }
  });
});

test("fn() looks like the runner's own spy", () => {
  const looks = (f) => [native.isMockFunction(f), typeof f, f.name, f.length, Reflect.ownKeys(f).map(String).sort()];
  expect(looks(fn())).toEqual(looks(native.fn()));
  expect(looks(fn(double))).toEqual(looks(native.fn(double)));
});

test("the runner's matchers pass and fail alike, with the same words", () => {
  const checks = [
    (f) => expect(f).toHaveBeenCalledWith(9),
    (f) => expect(f).toHaveBeenNthCalledWith(1, 9),
    (f) => expect(f).toHaveBeenCalledTimes(9),
    (f) => expect(f).toHaveReturnedWith(9),
    (f) => expect(f).not.toHaveBeenLastCalledWith(1),
    (f) => expect({ f }).toEqual({}),
  ];
  const messages = (f) => {
    f(1);
    return checks.map((check) => {
      try {
        return check(f);
      } catch (error) {
        return error.message;
      }
    });
  };
  const wanted = messages(native.fn(double));
  expect(wanted.every((message) => typeof message === "string")).toBe(true);
  expect(messages(fn(double))).toEqual(wanted);
});

test("a snapshot shows fn() as the runner's own spy, and a mock by its name", () => {
  expect(native.fn().mockName("save")).toMatchInlineSnapshot(`[MockFunction save]`);
  expect(fn().mockName("save")).toMatchInlineSnapshot(`[MockFunction save]`);
  const [users, db] = [s.mock("users"), s.mockDeep("db")];
  expect([users, db.users]).toMatchInlineSnapshot(`
    [
      [Mock users],
      [Mock db.users],
    ]
  `);
  s.verifyNoInteractions(users, db);
});
