import { after, afterEach, beforeEach, expect, mock, native, never, test, timeout, verify } from "#host";

beforeEach(() => void native.useFakeTimers());
afterEach(() => void native.useRealTimers());

test("timeout() and after() run on the real clock, and set no fake timer", async () => {
  const m = mock();
  const waiting = verify(m, timeout(20)).flush();
  expect(native.getTimerCount()).toBe(0);
  await expect(waiting).rejects.toThrow(/Timed out after 20 ms: m(ock)?\.flush/);
  await verify(m, after(5, never())).flush();
});

test("advancing the fake clock makes the call, and does not use up the wait", async () => {
  const m = mock();
  setTimeout(() => m.flush(), 3_600_000);
  const waiting = verify(m, timeout(60_000)).flush();
  await native.advanceTimersByTimeAsync(3_600_000);
  await waiting;
});

test("dates compare by content across the fake clock", () => {
  const m = mock();
  m.at(new Date(5));
  native.useRealTimers();
  verify(m).at(new Date(5));
  verify(m, never()).at(new Date(6));
});
