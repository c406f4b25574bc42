// Below ES2022 #private is a WeakMap, below ES2020 f?.() is f.call(…), and below ES2015 a spread is f.apply(…).

import { doReturn, expect, inOrder, mock, spy, test, times, verify, when } from "#host";

class Money {
  currency = "EUR";
  #cents: number;
  constructor(cents: number) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
}

const args = [1, 2];

test("the compiler has lowered this file", () => expect(String(Money)).not.toContain("#cents"));

test("a spread call is verified by its arguments", () => {
  const m = mock<any>();
  m.f(...args);
  verify(m).f(...args);
  inOrder(m)
    .verify(m)
    .f(...args);
  verify(m.f)(...args);
  expect(() => verify(m).f(...args, 3)).toThrow("different arguments");
});

test("a spread call is stubbed by its arguments", () => {
  const m = mock<any>();
  when(m.f(...args)).thenReturn("when");
  doReturn("do")
    .when(m)
    .g(...args);
  expect([m.f(1, 2), m.g(1, 2), m.f(1), m.g(1)]).toEqual(["when", "do", undefined, undefined]);
});

test("an optional call is verified and stubbed", () => {
  const m = mock<{ f?(n: number): number }>();
  when(m.f?.(1)).thenReturn(2);
  doReturn(4).when(m).f?.(3);
  expect([m.f?.(1), m.f?.(3)]).toEqual([2, 4]);
  verify(m).f?.(1);
  expect(() => verify(m, times(2)).f?.(1)).toThrow(".f(1)");
});

test("private state tells two values apart", () => {
  const bank = mock<{ fee(money: Money): number }>();
  when(bank.fee(new Money(1))).thenReturn(5);
  expect(bank.fee(new Money(999))).toBeUndefined();
  expect(() => verify(bank).fee(new Money(1))).toThrow("different arguments");
  verify(bank).fee(new Money(999));
  expect(bank.fee(new Money(1))).toBe(5);
});

test("a class given as a value still constructs", () => {
  const m = mock<{ Money: typeof Money }>({ Money });
  expect(new m.Money(3).cents).toBe(3);
  expect(new m.Money(3)).toBeInstanceOf(Money);
});

test("a class is mocked and spied on", () => {
  class Till {
    #total = 1;
    total() {
      return this.#total;
    }
  }
  expect(mock(Till)).toBeInstanceOf(Till);
  expect(mock(Till).total()).toBeUndefined();
  const till = spy(new Till());
  expect(till.total()).toBe(1);
  verify(till).total();
});

test("a stub is made and used across an await", async () => {
  const m = mock<{ load(id: number): Promise<string> }>();
  await Promise.resolve();
  when(m.load(1)).thenResolve("one");
  expect(await m.load(1)).toBe("one");
});
