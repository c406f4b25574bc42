import * as s from "#host";
import { failure, misuse, passes } from "../support.ts";

const { any, anyNumber, describe, doReturn, expect, native, spy, test, times, verify, when } = s;

const calculator = () => ({
  base: 2,
  scale(n) {
    return this.base * n;
  },
  factorial(n) {
    return n <= 1 ? 1 : n * this.factorial(n - 1);
  },
});

describe("the runner's own spy", () => {
  test("is what each member of a mock is", () => {
    const members = [s.fn(), s.mock().f, s.mockDeep().a.b, spy(calculator()).scale, s.getter(s.mock(), "a")];
    expect(members.map((member) => native.isMockFunction(member))).toEqual(members.map(() => true));
  });

  test("is stubbed and verified as it is, earlier calls included", () => {
    const calc = calculator();
    const scale = native.spyOn(calc, "scale");
    calc.scale(5);
    when(scale).calledWith(1).thenReturn(0);
    doReturn(-1).when(calc).scale(2);
    expect([calc.scale(1), calc.scale(2), calc.scale(4)]).toEqual([0, -1, 8]);
    verify(calc).scale(5);
    verify(scale, times(4))(anyNumber());
    expect(scale.mock.results.map(({ value }) => value)).toEqual([10, 0, -1, 8]);
  });

  test("keeps its original through recursion and thenCallReal, with each call recorded once", () => {
    const calc = calculator();
    const factorial = native.spyOn(calc, "factorial");
    when(factorial).calledWith(2).thenReturn(10).thenCallReal();
    expect([calc.factorial(4), calc.factorial(2)]).toEqual([120, 2]);
    expect(factorial.mock.calls).toEqual([[4], [3], [2], [2], [1]]);
    s.inOrder(factorial).verify(factorial, s.calls(5))(any());
  });

  test("keeps stubbing after its original throws", () => {
    const parser = { parse: (text) => JSON.parse(text) };
    when(native.spyOn(parser, "parse")).calledWith("stub").thenReturn(1);
    expect(() => parser.parse("{")).toThrow();
    expect([parser.parse("stub"), parser.parse("2")]).toEqual([1, 2]);
    verify(parser, times(3)).parse(any());
  });

  test("keeps an implementation and a once queue from before its first stub", () => {
    const f = native.fn(() => "lasting").mockReturnValueOnce("once");
    when(f).calledWith(1).thenReturn("stub");
    expect([f(1), f(1), f(2)]).toEqual(["once", "stub", "lasting"]);
  });

  test("works inside when() once it is adopted, and not before", () => {
    const [m, foreign] = [s.mock(), native.fn()];
    m.earlier();
    expect(misuse(() => when(foreign(1)))).toContain("when(theSpy).calledWith(…)");
    verify(m).earlier();
    const adopted = spy(native.fn());
    when(adopted("a")).thenReturn("b");
    when(adopted(anyNumber())).thenReturn("number");
    expect(adopted).not.toHaveBeenCalled();
    expect([adopted("a"), adopted(1)]).toEqual(["b", "number"]);
  });

  test("has lines and argument copies once it is adopted", () => {
    const [plain, adopted, batch] = [native.fn().mockName("save"), spy(native.fn()), [1]];
    plain(batch);
    adopted(batch);
    batch.pop();
    expect(failure(() => verify(plain)(2))).toMatch(/^save\(\) was[^]*The runner's own spies record no lines\./);
    expect(failure(() => verify(adopted)(2))).toContain("spy([1])  at HERE");
  });

  test("is ordered among mocks, and waited for", async () => {
    const [m, own] = [s.mock(), native.fn()];
    own();
    m.f();
    const order = s.inOrder(m, own);
    order.verify(m).f();
    expect(passes(() => order.verify(own)())).toBe(false);
    setTimeout(() => own(), 15);
    await order.verify(own, s.timeout(60_000))();
  });

  test("is restored as usual", () => {
    const calc = calculator();
    const { scale } = calc;
    doReturn(0).when(native.spyOn(calc, "scale"))(1);
    s.restore(calc.scale);
    expect(calc.scale).toBe(scale);
  });

  test("works with the four matchers", () => {
    const f = native.fn();
    f("a", () => 1);
    expect(f).not.toHaveNoMoreInteractions();
    expect(f).toHaveBeenCalledOnceWith(s.anyString(), s.lazy(1));
    expect(f).toHaveBeenCalledTimesWith(0, "b");
    expect(f).toHaveNoMoreInteractions();
    expect(f).toHaveUsedAllStubs();
  });
});
