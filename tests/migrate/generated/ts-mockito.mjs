import { actualArguments, resetAll } from "./spies.mjs";

const MATCHERS = [
  "anyFunction",
  "anyNumber",
  "anyOfClass",
  "anyString",
  "anything",
  "between",
  "deepEqual",
  "match",
  "notNull",
  "objectContaining",
  "strictEqual",
];

/** ts-mockito, or its fork. */
export const tsMockito = (module) => ({
  runner: "jest",
  module,
  exports: [...MATCHERS, "capture", "instance", "mock", "reset", "resetCalls", "spy", "verify", "when"],
  /** Without `--exact`, an unstubbed call gives `undefined` in place of `null`. */
  normalize: (outcome, { isExact }) => (isExact ? outcome : outcome.replace("null", "undefined")),
  start(writer) {
    const { weighted, pick, chance, some, between, key, answer, error, value, check, isExact } = writer;
    const kind = pick("class", "class", "class", "interface", "spy");
    const variable = (name, made, hasState) => ({ name, type: "Store", value: made, hasState });
    const variables =
      kind === "spy"
        ? [variable("store", "new Store()"), variable("mocked", "spy(store)", true)]
        : [
            variable("mocked", kind === "class" ? "mock(Store)" : "mock<Store>()"),
            variable("store", "instance(mocked)"),
          ];
    const store = () => (kind !== "spy" && chance(0.3) ? "instance(mocked)" : "store");
    const field = () => (kind === "class" ? pick("size", "isOpen", "title") : "size");
    // The fork takes a field for a method, and cannot verify its reads.
    const counted = () => (module === "ts-mockito" ? field() : "size");
    const pattern = () =>
      pick(
        "{ id: 1 }",
        '{ tags: ["admin"] }',
        '{ tags: ["staff", "admin"] }',
        '{ lines: [{ sku: "a" }] }',
        '{ lines: [{ sku: "a" }, { sku: "b" }] }',
        isExact ? pick("{ name: undefined }", '{ lines: [{ sku: "a" }, { count: 1 }] }') : "{}",
      );
    const wanted = () =>
      weighted(
        [12, key],
        [2, () => pick("ann", "bob", "strictEqual(ann)")],
        [
          3,
          () =>
            pick(
              "anything()",
              "anything()",
              "anyNumber()",
              "anyString()",
              "anyFunction()",
              "anyOfClass(User)",
              "notNull()",
            ),
        ],
        [2, () => `deepEqual(${pick("{ ...ann }", "{ id: 1 }", "new User(1)", "{ id: anyNumber() }")})`],
        [2, () => `objectContaining(${pattern()})`],
        [
          1,
          () => `${key()}, ${isExact ? pick("anything()", "undefined", "between(1, 2)") : pick(key(), "anyNumber()")}`,
        ],
        [isExact, () => pick("0", "ann, anything()")],
      );
    const member = () => pick("find", "find", "save");
    const wantedCall = () => (chance(0.05) ? "mocked.find(3, match(/^r/))" : `mocked.${member()}(${wanted()})`);
    const actual = () =>
      isExact && chance(0.15)
        ? pick("-0", "0", "new User(1)", "ann, 1")
        : chance(0.05)
          ? '3, "real"'
          : actualArguments(writer);
    const link = () =>
      weighted(
        [6, () => `.thenReturn(${some(chance(0.05) ? 0 : 1, pick(1, 1, 2), answer).join(", ")})`],
        [2, () => `.thenResolve(${some(0, 2, answer).join(", ")})`],
        [2, () => `.then${pick("Throw", "Reject")}(${error()})`],
        [1, () => `.thenCall((first: any) => ${answer()} + String(first))`],
      );
    const mode = () =>
      pick(
        "once()",
        "once()",
        "never()",
        "never()",
        "called()",
        "twice()",
        "thrice()",
        ...["times", "atLeast", "atMost"].map((name) => `${name}(${between(0, 2)})`),
      );
    const index = () => pick("first()", "last()", "last()", "second()", "third()", "beforeLast()", "byCallIndex(1)");
    const hasFields = kind !== "interface";
    return {
      variables,
      setUp: () =>
        weighted(
          [16, () => `when(${wantedCall()})${some(1, pick(1, 1, 2), link).join("")};`],
          [3, () => `when(mocked.${field()}).thenReturn(${some(1, 2, answer).join(", ")});`],
          [1, () => `${pick("reset", "resetCalls")}(mocked);`],
          [chance(0.5), () => resetAll(writer)],
        ),
      act: () =>
        weighted(
          [12, () => value(`callMethod(${store()}, "${member()}", ${actual()})`)],
          [hasFields ? 3 : 0, () => value(`${store()}.${field()}`)],
          [6, () => check(`verify(${wantedCall()}).${mode()}`)],
          [hasFields, () => check(`verify(mocked.${counted()}).${mode()}`)],
          [1, () => check(`verify(${wantedCall()}).called${pick("Before", "After")}(${wantedCall()})`)],
          [1, () => value(`capture(mocked.${member()}).${index()}[0]`)],
          [
            1,
            () => check(`const calls = capture(mocked.find); const args = calls.${index()}; expect(args?.[0]).toBe(1)`),
          ],
        ),
      cleanUp: () => (chance(0.25) ? resetAll(writer) : `${pick("reset", "resetCalls")}(mocked);`),
    };
  },
});
