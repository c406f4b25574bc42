import * as s from "#host";
import { failure, nested } from "../support.ts";

const { any, describe, expect, fn, mock, never, test, times, verify } = s;
const LONGEST_MESSAGE = 12_100;
const TOO_LARGE = "An argument was too large to copy in full, so part of it counts as it is now";

describe("a huge argument", () => {
  test("a 100 MB buffer", () => {
    const [m, bytes, other] = [mock(), new Uint8Array(1e8), new Uint8Array(1e8)];
    m.write(bytes);
    verify(m).write(bytes);
    other[1e6] = 1;
    const message = failure(() => verify(m).write(other));
    expect(message).toContain("Argument 1 differs from byte 1000000.");
    expect(message).toContain(TOO_LARGE);
    expect(message.length).toBeLessThan(LONGEST_MESSAGE);
  });

  test("a million-element array", () => {
    const [m, items] = [mock(), Array.from({ length: 1e6 }, (_, index) => index)];
    m.write(items);
    verify(m).write([...items]);
    const message = failure(() => verify(m).write(items.with(999_999, -1)));
    expect(message).toContain("Argument 1, at [999999], is 999999, not -1.");
    expect(message).toContain("… 999950 more");
  });

  test("100,000 levels of nesting", () => {
    const [m, deep] = [mock(), nested(1e5, 1)];
    m.write(deep);
    verify(m).write(deep);
    expect(failure(() => verify(m).write({ next: 1 }))).toContain(TOO_LARGE);
    const leaf = s.captor();
    verify(m).write(nested(1e5, leaf.capture()));
    expect(leaf.values).toEqual([1]);
    expect(failure(() => verify(m).write(nested(1e5, 2)))).toContain("Argument 1 is nested too deeply to show");
  });

  test("a 10 MB string, and many arguments", () => {
    const m = mock();
    m.write("x".repeat(1e7), ...Array.from({ length: 1e4 }, () => "y".repeat(1000)));
    expect(failure(() => verify(m).write("x")).length).toBeLessThan(LONGEST_MESSAGE);
  });
});

test("an argument of 10,000 rows is still copied whole", () => {
  const [m, rows] = [mock(), Array.from({ length: 1e4 }, (_, id) => ({ id }))];
  m.write(rows);
  rows[9999].id = -1;
  verify(m).write(s.argThat((seen) => seen[9999].id === 9999));
  expect(failure(() => verify(m).write(1))).not.toContain(TOO_LARGE);
});

test("a failure after a million calls", () => {
  const f = fn();
  for (let n = 0; n < 1e6; n++) f(n);
  const message = failure(() => verify(f)(-1));
  expect(message).toContain("Closest of 1000000 calls");
  expect(message).toContain("… and 999989 more");
  expect(failure(() => verify(f, times(999_999))(any()))).toMatch(/The first call too many:\n {2}fn?\(999999\)/);
  f.mockClear();
});

test("calls past the first 200 of a member have no line, and the message says so", () => {
  const f = fn();
  for (let n = 1; n <= 201; n++) f(n);
  expect(failure(() => verify(f, never())(200))).toMatch(/fn?\(200\) {2}at HERE$/);
  expect(failure(() => verify(f, never())(201))).toMatch(
    /fn?\(201\)\n\nOnly the first 200 calls of each member keep their line\.$/,
  );
  f.mockClear();
  f(1);
  expect(failure(() => verify(f, never())(1))).toContain("at HERE");
});
