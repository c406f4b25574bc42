import * as s from "#host";
import { failure, misuse } from "../support.ts";

const { argsThat, describe, expect, fn, mock, never, test, times, verify, when } = s;
const ascending = () => argsThat(([from, to]) => from < to, "ascending");

describe("argsThat", () => {
  test("decides a stub from the whole list, in each form of stubbing", () => {
    const m = mock();
    when(m.a(ascending())).thenReturn("a");
    when(m.b).calledWith(ascending()).thenReturn("b");
    s.doReturn("c").when(m).c(ascending());
    expect([m.a(1, 2), m.b(1, 2, 0), m.c(1, 2)]).toEqual(["a", "b", "c"]);
    expect([m.a(2, 1), m.b(), m.c(1)]).toEqual([undefined, undefined, undefined]);
  });

  test("decides a verification, one in order, and the expect matchers", () => {
    const f = fn();
    f();
    f(1, 2);
    f(2, 1);
    verify(f)(ascending());
    verify(f, times(2))(argsThat((args) => args.length === 2));
    verify(f, never())(argsThat((args) => args.length === 1));
    expect(f).toHaveBeenCalledTimesWith(1, ascending());
    const order = s.inOrder(f);
    order.verify(f)(ascending());
    failure(() => order.verify(f)(argsThat((args) => args.length === 0)));
  });

  test("stands for one list of a curried call, and for a step of a deep mock", () => {
    const [m, db] = [mock(), s.mockDeep()];
    when(m.range(ascending())("x")).thenReturn(1);
    when(db.between(ascending()).count()).thenReturn(7);
    expect([m.range(1, 2)("x"), m.range(2, 1)("x"), db.between(1, 2).count()]).toEqual([1, undefined, 7]);
    expect(db.between(2, 1).count()).not.toBe(7);
  });

  test("sees the arguments as they were, and cannot change the record", () => {
    const [f, names] = [fn(), ["ann"]];
    f(names, 1);
    f(2, 3);
    names.pop();
    verify(f)(argsThat((args) => args.shift()[0] === "ann"));
    expect(f.mock.calls[1]).toEqual([2, 3]);
  });

  test("is shown by its description, with what its predicate threw", () => {
    const f = fn();
    f(2, 1);
    const message = failure(() => verify(f)(ascending()));
    expect(message).toContain("argsThat(ascending)");
    expect(message).not.toContain("Argument 1");
    expect(failure(() => verify(f)(argsThat((args) => args[2].id, "third")))).toContain("argsThat(third) threw");
  });

  test("is refused beside another argument or inside one", () => {
    const f = fn();
    f({ a: 1 });
    for (const args of [[1, ascending()], [ascending(), 1], [{ a: ascending() }], [s.not(ascending())]]) {
      expect(misuse(() => verify(f, never())(...args))).toMatch(/^argsThat\(\) stands for the whole[^]*argThat\(/);
    }
  });

  test("needs a synchronous function", () => {
    const f = fn();
    f();
    expect(misuse(() => argsThat([1]))).toContain("argsThat() needs a function, but got [1].");
    expect(misuse(() => verify(f)(argsThat(async () => false)))).toContain("argsThat() returned a promise");
  });
});
