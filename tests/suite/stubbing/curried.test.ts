import {
  any,
  anyNumber,
  anyString,
  captor,
  describe,
  doReturn,
  eq,
  expect,
  fn,
  ignoreStubs,
  inOrder,
  lazy,
  mock,
  never,
  only,
  reset,
  spy,
  test,
  timeout,
  times,
  verify,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  when,
} from "#host";
import { failure, misuse } from "../support.ts";

const acme = { id: "acme" };

function registrar() {
  const service = mock("service");
  when(service.register(anyString())(any())).thenReturn("created");
  return service;
}

describe("stubbing several parameter lists", () => {
  test("with when and with the do form", async () => {
    const service = mock();
    when(service.register(anyString())(acme)).thenResolve("created");
    doReturn("direct").when(service).rename("bob")(any());
    verifyNoInteractions(service);
    expect(await service.register("ann")({ id: "acme" })).toBe("created");
    expect(service.register("ann")({ id: "other" })).toBeUndefined();
    expect(service.rename("bob")(acme)).toBe("direct");
    verify(service).register("ann")(acme);
    verify(service, never()).register("ann")({ id: "third" });
    verify(service, never()).register("zoe")(acme);
  });

  test("two stubs that share a first list both work", () => {
    const m = mock();
    when(m.price(eq("tea"))("NOK")).thenReturn(30);
    when(m.price("tea")("EUR")).thenReturn(3);
    doReturn(4).when(m).price("tea")("USD");
    verifyNoInteractions(m);
    const tea = m.price("tea");
    expect([tea("NOK"), tea("EUR"), tea("USD"), tea("GBP")]).toEqual([30, 3, 4, undefined]);
  });

  test("three lists, with consecutive answers", () => {
    const add = fn();
    when(add(anyNumber())(2)(anyNumber())).thenReturn("first", "second");
    doReturn("other").when(add)(1)(3)(any());
    expect([add(1)(2)(3), add(1)(2)(3), add(1)(3)(3), add(2)(3)(3)]).toEqual(["first", "second", "other", undefined]);
    verify(add, times(2))(1)(2)(3);
    verify(add, never())(1)(2)(4);
  });

  test("a first list that no stub wants still leads to a function", () => {
    const m = mock();
    doReturn(1).when(m).f("a")("b");
    expect(m.f("other")("b")).toBeUndefined();
    verify(m).f("other")("b");
  });

  test("an answer gets every list's arguments", () => {
    const m = mock();
    when(m.add(any(), any())(any())).thenAnswer((a, b, c) => a + b + c);
    expect(m.add(1, 2)(3)).toBe(6);
  });

  test("a captor in any list takes a value only when all lists match", () => {
    const m = mock();
    const [names, tenants] = [captor(), captor()];
    when(m.f(names.capture())("yes", tenants.capture())).thenReturn(1);
    m.f("ann")("no", 1);
    m.f("bob")("yes", 2);
    expect([names.values, tenants.values]).toEqual([["bob"], [2]]);
  });

  test("a thunk in the first list runs once", () => {
    const m = mock();
    let runs = 0;
    when(m.log(lazy("slow"))(any())).thenReturn(true);
    expect(m.log(() => (runs++, "slow"))(acme)).toBe(true);
    verify(m).log(lazy("slow"))(acme);
    expect(runs).toBe(1);
  });

  test("a spy's real code answers the lists that no stub wants", () => {
    const math = spy({ add: (a) => (b) => a + b });
    doReturn(0).when(math).add(1)(1);
    expect([math.add(1)(1), math.add(1)(2), math.add(2)(2)]).toEqual([0, 3, 4]);
    verify(math).add(2)(2);
  });

  test("literals alone cannot start a curried stub, and the error says what can", () => {
    const math = spy({ add: (a) => (b) => a + b });
    expect(misuse(() => when(math.add(1)(2)))).toContain("put eq(…) around a literal of the first list");
  });

  test("a reset makes the member plain again", () => {
    const service = registrar();
    reset(service);
    expect(service.register("ann")).toBeUndefined();
    verify(service).register("ann");
  });
});

describe("verifying several parameter lists", () => {
  test("a whole call is one interaction", () => {
    const service = registrar();
    service.register("ann")(acme);
    expect(failure(() => verifyNoMoreInteractions(service))).toContain('service.register("ann")({ id: "acme" })');
    verify(service, only()).register("ann")(acme);
    verifyNoMoreInteractions(service);
  });

  test("a function that is called twice makes two calls", () => {
    const service = registrar();
    const ann = service.register("ann");
    ann(1);
    ann(2);
    verify(service, times(2)).register("ann")(anyNumber());
  });

  test("a first list alone does not satisfy a whole call", () => {
    const service = registrar();
    service.register("ann");
    expect(failure(() => verify(service).register("ann")(any()))).toContain('service.register("ann")(any())');
  });

  test("a difference in a later list fails", () => {
    const service = registrar();
    service.register("ann")({ id: "other" });
    expect(failure(() => verify(service).register("ann")(acme))).toContain("different arguments");
  });

  test("every list counts as it was at its call", () => {
    const service = mock();
    when(service.f(any())(any())).thenReturn(1);
    const [first, second] = [[1], [2]];
    service.f(first)(second);
    first.pop();
    second.pop();
    verify(service).f([1])([2]);
  });

  test("in order, a call takes its place at its last list", () => {
    const service = registrar();
    const ann = service.register("ann");
    service.flush();
    ann(acme);
    const order = inOrder(service);
    order.verify(service).flush();
    order.verify(service).register("ann")(acme);
    order.verifyNoMoreInteractions();
  });

  test("captors, ignoreStubs and timeout work too", async () => {
    const service = registrar();
    const [name, tenant] = [captor(), captor()];
    setTimeout(() => service.register("ann")(acme), 1);
    await verify(service, timeout(10_000)).register(name.capture())(tenant.capture());
    expect([name.value, tenant.value]).toEqual(["ann", acme]);
    service.register("bob")(acme);
    verifyNoMoreInteractions(...ignoreStubs(service));
  });

  test("a member may have stubs of different lengths", () => {
    const m = mock();
    doReturn("long").when(m).f("a")("b");
    doReturn("short").when(m).f("x");
    expect([m.f("a")("b"), m.f("x")]).toEqual(["long", "short"]);
    expect(verify(m).f("x")).toBeUndefined();
    verify(m).f("a")("b");
    failure(() => verify(m).f("y"));
    failure(() => verify(m).f("a")("c"));
  });

  test("lists that were never recorded are an error, not a pass", () => {
    const math = spy({ add: (a) => (b) => a + b });
    math.add(1)(2);
    expect(misuse(() => verify(math).add(1)(3))).toMatch(
      /^The verification ended at object\.add\(1\)[^]*any\(\)\)\(any/,
    );
    verify(math, never()).add(5)(3);
    doReturn(0).when(math).add(9)(9);
    expect(misuse(() => verify(math, never()).add(1)(2))).toContain("is not recorded");
  });
});
