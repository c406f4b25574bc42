import { resetAllWhenMocks, verifyAllWhenMocksCalled, when } from "jest-when";
import { audit, expectAudit } from "./audit-helper";

const find = jest.fn();
beforeEach(() => {
  resetAllWhenMocks();
});

test("the check reaches a helper's stub", () => {
  when(find).calledWith(1).mockReturnValue("a");
  expectAudit("x");
  find(1);
  expect(() => {
    verifyAllWhenMocksCalled();
  }).toThrow();
});

test("the reset reaches a helper's stub", () => {
  expect(audit("x")).toBeUndefined();
});
