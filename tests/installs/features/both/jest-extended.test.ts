import { anyString, expect, gt, mock, test, VerificationError, verify, when } from "#host";
import * as extended from "jest-extended";

const { default: _, ...matchers } = extended;
expect.extend(matchers);

test("jest-extended's spy matchers see real calls, and no stubbing call", () => {
  const file = mock("file");
  when(file.write("a")).thenReturn(1);
  file.open();
  file.write("a");

  expect(file.write).toHaveBeenCalledOnce();
  expect(file.write).toHaveBeenCalledExactlyOnceWith(anyString());
  expect(file.open).toHaveBeenCalledBefore(file.write);
  expect(file.open).not.toHaveBeenCalledAfter(file.write);
});

test("jest-extended's asymmetric matchers work in stubs and verifications", () => {
  const seats = mock("seats");
  when(seats.book(expect.toBeWithin(1, 4), anyString())).thenReturn("booked");

  expect([seats.book(2, "ann"), seats.book(9, "bob")]).toEqual(["booked", undefined]);
  verify(seats).book(expect.toBeEven(), "ann");
  expect(() => verify(seats).book(expect.toBeNegative(), anyString())).toThrow(VerificationError);
});

test("our matchers work inside jest-extended's, and beside them", () => {
  const seats = mock("seats");
  seats.book(2);

  expect([1, 5]).toIncludeAllMembers([gt(4)]);
  expect([1, 5]).not.toIncludeAllMembers([gt(5)]);
  expect(seats.book).toHaveBeenCalledOnceWith(expect.toBePositive());
});
