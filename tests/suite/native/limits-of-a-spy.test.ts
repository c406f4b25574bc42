import { expect, fn, native, test, verify, when } from "#host";

test("a frozen fn() is called, stubbed and verified as any other", () => {
  const double = Object.freeze(fn((n) => n * 2));
  when(double(1)).thenReturn(7);
  double.mockReturnValueOnce(0);
  expect([double(2), double(2), double(1)]).toEqual([0, 4, 7]);
  verify(double)(1);
});

function depthOf(makeSpy) {
  let depth = 0;
  const descend = makeSpy(() => (depth++, descend()));
  expect(descend).toThrow();
  return depth;
}

test("a recursive fn() goes at least half as deep as the runner's own spy", () => {
  expect(depthOf(fn)).toBeGreaterThan(depthOf(native.fn) / 2);
});

test("mocks still work after a spy has overflowed the stack", () => {
  depthOf(fn);
  const price = fn();
  when(price("tea")).thenReturn(3);
  expect(price("tea")).toBe(3);
});
