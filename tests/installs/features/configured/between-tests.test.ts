// Runs once with each of the runner's options that act between tests. What an option does differs by version, so
// the runner's own spies show what must have happened to ours.

import {
  anyString,
  beforeAll,
  beforeEach,
  describe,
  expect,
  fn,
  mock,
  mockDeep,
  native,
  spy,
  test,
  times,
  verify,
  when,
} from "#host";

const option = process.env.BETWEEN_TESTS;
const control = native.fn();
const controlled = { method: () => "real" };
const realMethod = controlled.method;
const seen = { calls: 1, stubs: true, spies: true };

beforeAll(() => {
  control.mockReturnValue("stubbed")();
  native.spyOn(controlled, "method");
});

test(`${option} is in force`, () => {
  seen.calls = control.mock.calls.length;
  seen.stubs = control() === "stubbed";
  seen.spies = controlled.method !== realMethod;

  const wanted = { clear: { calls: 0, stubs: true }, reset: { calls: 0, stubs: false }, restore: { spies: false } };
  expect(seen).toMatchObject(wanted[option]);
});

const kinds = [
  ["fn()", () => fn()],
  ["a mock's member", () => mock().find],
  ["a deep mock's member", () => mockDeep({}, { unstubbed: "undefined" }).find],
  ["an adopted spy", () => spy(native.fn())],
];

for (const [kind, create] of kinds) {
  describe(`${kind}, stubbed and called in beforeAll`, () => {
    const find = create();
    beforeAll(() => {
      when(find("a")).thenReturn("stubbed");
      find("a");
    });

    test("keeps what the runner's spy keeps", () => {
      verify(find, times(seen.calls))("a");
      expect(find("a")).toBe(seen.stubs ? "stubbed" : undefined);
    });
  });

  describe(`${kind}, stubbed in beforeEach`, () => {
    const find = create();
    let round = 0;
    beforeEach(() => {
      when(find(anyString())).thenReturn("any");
      when(find("a")).thenReturn(++round);
    });

    for (const expected of [1, 2, 3]) {
      test(`answers in test ${expected}`, () => {
        expect([find("a"), find("b")]).toEqual([expected, "any"]);
        verify(find, times(seen.calls === 0 ? 1 : expected))("a");
      });
    }
  });
}

describe("a mock's options and values", () => {
  const builder = mock({ size: 3, double: (n) => n * 2 }, { unstubbed: "self" });
  beforeAll(() => void builder.add().double(1));

  test("outlast it", () => {
    expect([builder.add() === builder, builder.size, builder.double(2)]).toEqual([true, 3, 4]);
  });
});

describe("an object spied in beforeAll", () => {
  const clock = { now: () => "real" };
  const { now } = clock;
  beforeAll(() => void spy(clock));

  test("is restored only if the runner's spyOn is, and calls through either way", () => {
    expect(clock.now !== now).toBe(seen.spies);
    expect(clock.now()).toBe("real");
  });
});

describe("an object spied in beforeEach", () => {
  const clock = { now: () => "real" };
  beforeEach(() => void when(spy(clock).now()).thenReturn("stubbed"));

  for (const round of [1, 2]) {
    test(`is stubbed in test ${round}`, () => {
      expect(clock.now()).toBe("stubbed");
      verify(clock).now();
    });
  }
});
