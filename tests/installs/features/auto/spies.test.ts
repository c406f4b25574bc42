import { afterEach, anyString, expect, mockingDetails, native, test, verify, when } from "#host";

afterEach(() => void native.restoreAllMocks());

test("a plain spy and a spied method go inside when", () => {
  const [price, clock] = [native.fn(), { now: (_zone) => 1 }];
  native.spyOn(clock, "now");
  when(price("tea")).thenReturn(3);
  when(clock.now("utc")).thenReturn(2);
  expect([price("tea"), price("jam"), clock.now("utc"), clock.now("cet")]).toEqual([3, undefined, 2, 1]);
  expect(clock.now.mock.calls).toEqual([["utc"], ["cet"]]);
});

test("a call with a matcher runs no real code, and a spied getter can be stubbed", () => {
  const removed = [];
  const files = {
    remove: (name) => removed.push(name),
    get size() {
      return 1;
    },
  };
  native.spyOn(files, "remove");
  native.spyOn(files, "size", "get");
  when(files.remove(anyString())).thenReturn(0);
  when(files.size).thenReturn(9);
  expect([files.remove("a"), files.size, removed]).toEqual([0, 9, []]);
});

test("the call inside when uses up no once-answer", () => {
  const next = native.fn().mockReturnValueOnce("first");
  when(next("a")).thenReturn("stub");
  expect([next("a"), next("a")]).toEqual(["first", "stub"]);
});

test("a call keeps its line, and its arguments as they were", () => {
  const [price, items] = [native.fn(), ["tea"]];
  price(items);
  items.pop();
  verify(price)(["tea"]);
  expect(mockingDetails(price).calls[0].location).toMatch(/spies\.test\.ts:\d+/);
});

test("the runner's spies behave as they did", () => {
  const double = (n) => n * 2;
  expect(native.fn(double).getMockImplementation()).toBe(double);
  expect(native.fn(null)()).toBeUndefined();
  expect(Object.freeze(native.fn(double))(2)).toBe(4);
  expect(String(native.fn())).not.toContain("native code");
});

test("spyOn puts in place what it returns, and restores what was there", () => {
  const clock = { now: () => 1 };
  const { now } = clock;
  const spied = native.spyOn(clock, "now").mockReturnValueOnce(2);
  expect([spied === clock.now, clock.now(), clock.now()]).toEqual([true, 2, 1]);
  spied.mockRestore();
  expect(clock.now).toBe(now);
});

test.each([
  ["WeakMap's get", WeakMap.prototype, "get"],
  ["WeakSet's has", WeakSet.prototype, "has"],
  ["Array's slice", Array.prototype, "slice"],
  ["Array's indexOf", Array.prototype, "indexOf"],
  ["Promise's then", Promise.prototype, "then"],
])("a spy on %s sees none of Stubito's own calls", (_title, prototype, key) => {
  const other = native.fn();
  const spied = native.spyOn(prototype, key);
  other({ items: [new Map([[1, {}]])] });
  const count = spied.mock.calls.length;
  spied.mockRestore();
  expect(count).toBe(0);
});
