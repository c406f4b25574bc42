import * as s from "#host";

const { any, describe, doReturn, expect, mock, native, never, spy, test, verify, when } = s;

const SPIES = {
  "fn()": () => s.fn(),
  "a mock's member": () => mock().f,
  "a spied method": () => spy({ f() {} }).f,
  "an adopted spy": () => spy(native.fn()),
};
const CLEARS = { clearAllMocks: () => native.clearAllMocks(), mockClear: (f) => f.mockClear() };
const RESETS = { resetAllMocks: () => native.resetAllMocks(), mockReset: (f) => f.mockReset() };

for (const [kind, make] of Object.entries(SPIES)) {
  describe(kind, () => {
    for (const [name, clear] of Object.entries(CLEARS)) {
      test(`${name} drops calls and keeps stubs`, () => {
        const f = make();
        when(f("k")).thenReturn(1, 2, 3);
        f("k");
        verify(f)("k");
        clear(f);
        verify(f, never())(any());
        expect(f("k")).toBe(2);
        expect(f).not.toHaveNoMoreInteractions();
      });
    }

    for (const [name, reset] of Object.entries(RESETS)) {
      test(`${name} drops stubs too, and stubbing works again in every form`, () => {
        const forms = [
          (f) => when(f("new")).thenReturn("new"),
          (f) => when(f(s.eq("new"))).thenReturn("new"),
          (f) => when(f).calledWith("new").thenReturn("new"),
          (f) => doReturn("new").when(f)("new"),
        ];
        for (const stub of forms) {
          const f = make();
          when(f("old")).thenReturn("old");
          f.mockReturnValueOnce("used").mockReturnValueOnce("queued")();
          reset(f);
          stub(f);
          s.verifyNoInteractions(f);
          expect([f("old"), f("new")]).toEqual([undefined, "new"]);
        }
      });

      test(`${name} is noticed though an implementation is set before the next call`, () => {
        const f = make();
        when(f("old")).thenReturn("old");
        reset(f);
        expect(s.mockingDetails(f).stubs).toEqual([]);
        expect(f.mockReturnValue("fallback")("old")).toBe("fallback");
      });
    }
  });
}

test("after the runner's reset, a mock keeps its options and a spy calls through", () => {
  const [calc, m] = [spy({ twice: (n) => n * 2 }), mock({ given: () => 1 }, { unstubbed: () => "default" })];
  doReturn(0).when(calc).twice(4);
  when(m.f()).thenReturn("stub");
  native.resetAllMocks();
  expect([calc.twice(4), m.f(), m.given()]).toEqual([8, "default", 1]);
});

test("the runner's restore undoes spy() and getter()", () => {
  const clock = { now: () => "real", zone: "UTC" };
  const before = Object.getOwnPropertyDescriptors(clock);
  doReturn("stub").when(spy(clock)).now();
  s.getter(clock, "zone");
  native.restoreAllMocks();
  expect(Object.getOwnPropertyDescriptors(clock)).toEqual(before);
});
