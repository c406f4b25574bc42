import { expect, fn, test, verify, when } from "#host";

test("a frozen fn() is called, stubbed and verified as any other", () => {
  const double = Object.freeze(fn((n) => n * 2));
  when(double(1)).thenReturn(7);
  double.mockReturnValueOnce(0);
  expect([double(2), double(2), double(1)]).toEqual([0, 4, 7]);
  verify(double)(1);
});

function depthReached() {
  let depth = 0;
  const descend = fn(() => (depth++, descend()));
  expect(descend).toThrow();
  return depth;
}

test("a recursive fn() goes over a thousand levels deep", () => {
  expect(depthReached()).toBeGreaterThan(1000);
});

test("mocks still work after a spy has overflowed the stack", () => {
  depthReached();
  const price = fn();
  when(price("tea")).thenReturn(3);
  expect(price("tea")).toBe(3);
});
