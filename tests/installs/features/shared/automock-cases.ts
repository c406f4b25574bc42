import {
  anyNumber,
  anyString,
  doReturn,
  expect,
  inOrder,
  native,
  never,
  afterEach,
  spy,
  test,
  times,
  VerificationError,
  verify,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  when,
} from "#host";

/** The tests of an automocked billing.ts. Each runner has its own file, since it hoists only its own `mock` call. */
export function testAutomock(billing) {
  const { Gateway, rateOf, vat } = billing;
  // On Jest and Vitest 3, a call that the instance's own spy answers never reaches the prototype's.
  const sharesAnswered = Number(process.env.VITEST_MAJOR) > 3;
  afterEach(() => void native.resetAllMocks());

  test("a function is stubbed with calledWith and verified as it is", async () => {
    when(vat).calledWith(100).thenReturn(7);
    when(rateOf).calledWith(anyString()).thenResolve(2);

    expect([vat(100), vat(5), await rateOf("EUR")]).toEqual([7, undefined, 2]);
    verify(billing, times(2)).vat(anyNumber());
    expect(rateOf).toHaveBeenCalledOnceWith("EUR");
    expect(() => verify(vat)(6)).toThrow(VerificationError);
  });

  test("an adopted module takes the usual form, which leaves no call behind", () => {
    spy(billing);
    when(vat(anyNumber())).thenReturn(1);
    when(vat(100)).thenReturn(2);

    expect(vat).not.toHaveBeenCalled();
    expect([vat(100), vat(5)]).toEqual([2, 1]);
    expect(() => verifyNoMoreInteractions(billing)).toThrow(VerificationError);
    verify(billing, times(2)).vat(anyNumber());
    verifyNoMoreInteractions(billing);
  });

  test("a static method is stubbed and verified", () => {
    doReturn("stubbed").when(Gateway).version("beta");

    expect([Gateway.version("beta"), Gateway.version("stable")]).toEqual(["stubbed", undefined]);
    verify(Gateway).version("beta");
  });

  test("construction is stubbed and verified", () => {
    const european = { region: "stubbed" };
    when(Gateway).calledWith("eu").thenReturn(european);

    expect(new Gateway("eu")).toBe(european);
    const other = new Gateway("us");
    expect(other).toBeInstanceOf(Gateway);
    expect(other.charge(1)).toBeUndefined();
    verify(other).charge(1);
    verify(Gateway)("eu");
    verify(Gateway, times(2))(anyString());
  });

  test("two instances are verified apart, and together on the prototype", () => {
    const [first, second, idle] = [new Gateway("eu"), new Gateway("us"), new Gateway("jp")];
    first.charge(1);
    second.charge(2);

    verify(first).charge(1);
    verify(first, never()).charge(2);
    expect(() => verify(second).charge(1)).toThrow(VerificationError);
    verifyNoMoreInteractions(first);
    expect(() => verifyNoMoreInteractions(second)).toThrow(VerificationError);
    verifyNoInteractions(idle);
    verify(Gateway.prototype, times(2)).charge(anyNumber());
  });

  test("two instances are verified in order", () => {
    const [first, second] = [new Gateway("eu"), new Gateway("us")];
    second.charge(2);
    first.refund("a");

    const order = inOrder(first, second);
    order.verify(first).refund("a");
    expect(() => order.verify(second).charge(2)).toThrow(VerificationError);
  });

  test("two instances are stubbed apart", () => {
    const [first, second] = [new Gateway("eu"), new Gateway("us")];
    doReturn("first").when(first).charge(anyNumber());
    when(second.charge).calledWith(1).thenReturn("second");

    expect([first.charge(1), second.charge(1), second.charge(2)]).toEqual(["first", "second", undefined]);
  });

  test("stubbing an adopted instance leaves no call on it or on its prototype", () => {
    const gateway = spy(new Gateway("eu"));
    when(gateway.charge(anyNumber())).thenReturn("any");
    when(gateway.charge(1)).thenReturn("one");

    verifyNoInteractions(gateway, Gateway.prototype);
    expect([gateway.charge(1), gateway.charge(2)]).toEqual(["one", "any"]);
    verify(Gateway.prototype, times(sharesAnswered ? 2 : 0)).charge(anyNumber());
  });

  test("a stub on the prototype answers for instances that the code makes", () => {
    doReturn("any gateway").when(Gateway.prototype).charge(5);

    expect([new Gateway("eu").charge(5), new Gateway("us").charge(6)]).toEqual(["any gateway", undefined]);
    verify(Gateway.prototype, times(2)).charge(anyNumber());
  });

  test("an instance's stub comes before the prototype's", () => {
    doReturn("shared").when(Gateway.prototype).charge(anyNumber());
    const gateway = new Gateway("eu");
    doReturn("own").when(gateway).charge(1);

    expect([gateway.charge(1), gateway.charge(2)]).toEqual(["own", "shared"]);
    verify(gateway, times(2)).charge(anyNumber());
    verify(Gateway.prototype, times(sharesAnswered ? 2 : 1)).charge(anyNumber());
  });

  test("an adopted module's class takes the usual form for its statics, its prototype and each instance", () => {
    spy(billing);
    when(Gateway.version("beta")).thenReturn("stubbed");
    when(Gateway.prototype.charge(anyNumber())).thenReturn("shared");
    const [first, second] = [new Gateway("eu"), new Gateway("us")];
    when(first.charge(anyNumber())).thenReturn("own");
    when(second.refund("a")).thenReturn("refunded");

    verifyNoInteractions(first, second, Gateway.prototype);
    expect([Gateway.version("beta"), first.charge(1), second.charge(1)]).toEqual(["stubbed", "own", "shared"]);
    expect([first.refund("a"), second.refund("a")]).toEqual([undefined, "refunded"]);
    new (verify(billing, times(2)).Gateway)(anyString());
    expect(() => verifyNoMoreInteractions(billing)).toThrow("Gateway.version");
  });

  test("thenThrow constructs an automocked class", () => {
    when(vat).calledWith(1).thenThrow(Gateway);

    expect(() => vat(1)).toThrow(Gateway);
  });
}
