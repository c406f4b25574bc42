import { any, anyRest, anyString, fn, like, mock, mockDeep, never, spy, verify, when } from "@stubito/jest";
import { expect, jest, mock as bunMock, spyOn, test } from "bun:test";
import { createHash } from "node:crypto";

test("stubs and verifies on Bun's own spies, with lines", () => {
  const users = mock<{ nameOf(id: string): string }>();
  when(users.nameOf(anyString())).thenReturn("Ann");
  expect(users.nameOf("ann")).toBe("Ann");
  verify(users).nameOf("ann");
  expect(() => verify(users).nameOf("bob")).toThrow(/no-preload\.test\.ts:8:/);
  expect(jest.isMockFunction(users.nameOf)).toBe(true);
});

test("Bun's matchers take Stubito's spies and matchers, and fail in their own words", async () => {
  const [open, close] = [fn(() => 1), fn()];
  open("a");
  close();
  expect(open).toHaveBeenCalledWith(anyString());
  expect(open).not.toHaveBeenCalledWith("b");
  expect(open).toHaveReturnedWith(1);
  expect(open).toHaveBeenCalledBefore(close);
  await expect(Promise.resolve(open)).resolves.toHaveBeenCalledTimes(1);
  expect(() => expect(open).toHaveBeenCalledTimes(2)).toThrow("Expected number of calls: 2");
  expect(() => expect(open).not.toHaveBeenCalled()).toThrow("not.toHaveBeenCalled");
  expect(() => expect(1).not.toHaveBeenCalled()).toThrow("must be a mock function");
});

test("a verification and a matcher count as one assertion each", () => {
  expect.assertions(2);
  const send = fn();
  verify(send, never())();
  expect(send).not.toHaveBeenCalled();
});

test.concurrent("the matchers work in a concurrent test", () => {
  const send = fn();
  send();
  verify(send)();
  expect(send).toHaveBeenCalled();
  expect(() => expect(send).not.toHaveBeenCalled()).toThrow("not.toHaveBeenCalled");
});

test("Bun's asymmetric matchers work inside Stubito's", () => {
  const save = fn();
  save({ id: 1, tags: ["a"] });
  verify(save)({ id: expect.any(Number), tags: expect.arrayContaining([anyString()]) });
  verify(save)(like({ tags: expect.not.arrayContaining(["b"]) }));
  expect(() => verify(save, never())(expect.objectContaining({ id: 1 }))).toThrow("ObjectContaining");
});

test("two spies or mocks are not equal for Bun", () => {
  expect(fn()).not.toEqual(fn());
  expect({ users: mock() }).not.toEqual({ users: mock() });
  expect([mockDeep()]).not.toEqual([mockDeep()]);
  expect(fn()).toEqual(expect.any(Function));
});

test("what Bun keeps out of sight passes no check", () => {
  const save = fn();
  const { proxy, revoke } = Proxy.revocable({ id: 1 }, {});
  save(proxy, createHash("md5").update("a"));
  revoke();
  expect(() => verify(save, never())(like({ id: 1 }), anyRest())).toThrow("cannot tell");
  expect(() => verify(save)(any(), createHash("md5").update("b"))).toThrow("cannot tell");
});

test("Bun's own spies are verified and stubbed, in front of their answers", () => {
  const price = bunMock((_item: string) => 1);
  price("early");
  when(price).calledWith("tea").thenReturn(2);
  price.mockReturnValue(3).mockReturnValueOnce(4);
  expect([price("tea"), price("tea"), price("rum")]).toEqual([4, 2, 3]);
  verify(price)("early");
  expect(price).toHaveBeenCalledTimes(4);

  const clock = { now: (zone: string) => zone };
  spyOn(clock, "now");
  when(spy(clock).now("a")).thenReturn("stubbed");
  expect([clock.now("a"), clock.now("b")]).toEqual(["stubbed", "b"]);
});

test("clearAllMocks keeps stubs, resetAllMocks drops them, and restoreAllMocks undoes spy()", () => {
  const price = fn();
  when(price("tea")).thenReturn(2);
  price("tea");
  jest.clearAllMocks();
  verify(price, never())("tea");
  expect(price("tea")).toBe(2);
  jest.resetAllMocks();
  expect(price("tea")).toBeUndefined();

  const now = () => 1;
  const clock = spy({ now });
  jest.restoreAllMocks();
  expect(clock.now).toBe(now);
});

test("strictness asks for the preload", () => {
  expect(() => mock({}, { strict: true })).toThrow("bunfig.toml");
});
