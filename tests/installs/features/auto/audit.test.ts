// Every test passes. The audit fails the file, and lists the lines that are marked and no others.

import { beforeEach, configure, expect, native, test, when } from "#host";

configure({ audit: "fail" });
const [price, tax, refund, receipt] = [native.fn(), native.fn(), native.fn(), native.fn()];
const till = { open: () => "opened" };

beforeEach(() => {
  price.mockReturnValue(3);
  tax.mockResolvedValue(1); // unused
  refund.mockReturnValue(true);
  receipt.mockReturnValue("paper");
  native.spyOn(till, "open").mockReturnValue("kept shut");
});

test("uses the price", () => {
  when(price("tea")).thenReturn(4);
  when(price("jam")).thenReturn(5); // unused
  expect([price("tea"), price("egg")]).toEqual([4, 3]);
});

test("shows that there was no refund and no receipt", () => {
  expect(refund).not.toHaveBeenCalled();
  expect(receipt.mock.calls).toEqual([]);
});
