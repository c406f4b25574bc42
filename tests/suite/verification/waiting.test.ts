import * as s from "#host";
import { misuse, plain, sleep } from "../support.ts";

const { after, any, describe, expect, fn, mock, never, test, timeout, times, verify } = s;
/** Longer than a test may take, so a verification that waited all of it would fail the test. */
const FOR_EVER = 600_000;

async function rejection(promise) {
  const error = await promise.then(
    () => new Error("It passed."),
    (reason) => reason,
  );
  if (!(error instanceof s.VerificationError)) throw error;
  return plain(error.message);
}

describe("timeout", () => {
  test("passes at once if the call has been made", async () => {
    const m = mock();
    m.flush();
    await verify(m, timeout(0)).flush();
    s.verifyNoMoreInteractions(m);
  });

  test("passes as soon as the calls have come, and feeds captors", async () => {
    const [m, value] = [mock(), s.captor()];
    setTimeout(() => m.flush(1), 1);
    setTimeout(() => m.flush(2), 10);
    await verify(m, timeout(FOR_EVER, times(2))).flush(value.capture());
    expect(value.values).toEqual([1, 2]);
  });

  test("takes atLeast and only", async () => {
    const m = mock();
    setTimeout(() => m.flush(), 1);
    await verify(m, timeout(FOR_EVER, s.atLeast(0))).flush();
    await verify(m, timeout(FOR_EVER, s.atLeastOnce())).flush();
    await verify(m, timeout(FOR_EVER, s.only())).flush();
    m.close();
    expect(await rejection(verify(m, timeout(FOR_EVER, s.only())).flush())).toMatch(
      /^m(ock)?.flush\(\) was not the only/,
    );
  });

  test("fails when the time is up, with the calls that did come", async () => {
    const m = mock("queue");
    m.flush("early");
    const message = await rejection(verify(m, timeout(10)).flush("late"));
    expect(message).toMatch(/^Timed out after 10 ms: queue\.flush\(\) was called with different arguments\./);
    expect(message).toContain('queue.flush("early")  at HERE');
  });

  test("fails early when there are too many calls already", async () => {
    const f = fn();
    f();
    f();
    expect(await rejection(verify(f, timeout(FOR_EVER))())).toMatch(/^fn?\(\) was called too many times\./);
  });

  test("stops looking once it has ended", async () => {
    const f = fn();
    let looks = 0;
    f();
    await rejection(verify(f, timeout(10))(s.argThat(() => ++looks < 0)));
    const before = looks;
    f();
    await sleep(20);
    expect(looks).toBe(before);
  });

  test("works in order, step by step", async () => {
    const m = mock();
    const order = s.inOrder(m);
    setTimeout(() => m.open(), 1);
    setTimeout(() => m.close(), 10);
    await order.verify(m, timeout(FOR_EVER)).open();
    await order.verify(m, timeout(FOR_EVER, s.calls(1))).close();
    expect(await rejection(order.verify(m, timeout(5)).open())).toMatch(/^Timed out after 5 ms: .* out of order/);
  });

  test("several can be awaited together", async () => {
    const m = mock();
    setTimeout(() => [m.a(), m.b()], 1);
    await Promise.all([verify(m, timeout(FOR_EVER)).a(), verify(m, timeout(FOR_EVER)).b()]);
    s.verifyNoMoreInteractions(m);
  });

  test("passes on the misuse that a later call reveals", async () => {
    const f = fn();
    setTimeout(() => f(1), 1);
    await expect(verify(f, timeout(FOR_EVER))(s.argThat(async () => true))).rejects.toThrow(s.MisuseError);
  });

  test("fails on a matcher that reaches the mock while it waits", async () => {
    const f = fn();
    setTimeout(() => f(any()), 1);
    await expect(verify(f, after(30, never()))(1)).rejects.toThrow("A matcher was used in a real call");
  });
});

describe("after", () => {
  test("judges only at the end", async () => {
    const m = mock();
    m.flush();
    setTimeout(() => m.flush(), 1);
    expect(await rejection(verify(m, after(30)).flush())).toMatch(
      /^After 30 ms, m(ock)?.flush\(\) was called too many/,
    );
    await verify(m, after(1, times(2))).flush();
  });

  test("waits for silence", async () => {
    const m = mock();
    await verify(m, after(5, never())).close();
    setTimeout(() => m.close(), 1);
    expect(await rejection(verify(m, after(30, never())).close())).toContain("was never wanted, but was called");
    await verify(m, after(0, s.atMost(1))).close();
  });

  test("works in order", async () => {
    const m = mock();
    m.close();
    m.open();
    const order = s.inOrder(m);
    await order.verify(m, after(1)).open();
    await order.verify(m, after(1, never())).close();
    expect(await rejection(order.verify(m, after(1)).close())).toContain("out of order");
  });
});

test("a bad duration or inner mode is refused", () => {
  for (const ms of [-1, Number.NaN, Infinity, 2 ** 31, "5", undefined]) {
    expect(misuse(() => timeout(ms))).toMatch(/^timeout\(\) needs a duration from 0 to 2147483647[^]*timeout\(500\)/);
    expect(misuse(() => after(ms))).toContain("after() needs a duration");
  }
  expect(() => timeout(2 ** 31 - 1)).not.toThrow();
  expect(misuse(() => timeout(5, 2))).toContain("timeout() needs a verification mode");
  expect(misuse(() => after(5, timeout(5)))).toBe(
    "after() cannot hold another waiting mode.\n\nGive it a count: after(5, times(2)).",
  );
  for (const mode of [never(), s.atMost(1)]) {
    expect(misuse(() => timeout(5, mode))).toMatch(/^timeout\(\) passes as soon as it can[^]*Use after\(5, …\)/);
  }
});
