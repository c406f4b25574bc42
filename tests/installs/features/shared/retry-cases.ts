import { afterAll, describe, expect, fn, mocks, spy, verify, verifyNoInteractions, when } from "#host";

/** `retried` declares a test that the runner tries again. Each one here must take exactly two attempts. */
export function testRetries(retried) {
  function failsOnce(title, attempt) {
    describe(title, () => {
      let attempts = 0;
      afterAll(() => expect(attempts).toBe(2));
      retried("passes at the second attempt", () => attempt(++attempts === 1));
    });
  }

  failsOnce("a failed verification", (isFirst) => {
    const send = fn();
    if (!isFirst) send();
    verify(send)();
  });

  failsOnce("an unused strict stub", (isFirst) => {
    const price = spy({ of: () => 0 }, { strict: true });
    when(price.of()).thenReturn(1);
    if (!isFirst) price.of();
  });

  failsOnce("an unfinished stubbing", (isFirst) => {
    const stubbing = when(fn()());
    if (!isFirst) stubbing.thenReturn(1);
  });

  const { users } = mocks();
  const clock = { now: () => 1 };
  failsOnce("a test that leaves calls, stubs and a spy behind", (isFirst) => {
    verifyNoInteractions(users);
    expect([users.find(), clock.now()]).toEqual([undefined, 1]);
    when(users.find()).thenReturn("ann");
    when(spy(clock).now()).thenReturn(2);
    if (isFirst) throw new Error("flaky");
  });
}
