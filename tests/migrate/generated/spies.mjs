// What programs do with the runner's own spies, whichever library stubs them.

/** A call such as `.mockReturnValue("answer 1")`. */
export function answerLink({ pick, answer, error }, { prefix = "mock", isOnce = false } = {}) {
  const [kind, make] = pick(
    ["ReturnValue", answer],
    ["ReturnValue", answer],
    ["ResolvedValue", answer],
    // As a default, jest-when makes the rejected promise at once, and nothing may handle it.
    prefix === "mock" ? ["RejectedValue", error] : ["ResolvedValue", answer],
    ["Implementation", () => `(first: any) => ${answer()} + String(first)`],
  );
  return `.${prefix}${kind}${isOnce ? "Once" : ""}(${make()})`;
}

/** A statement that gives a spy an answer of its own, or takes all away. */
export function ownSetUp(writer, spy) {
  const { weighted, pick } = writer;
  return weighted(
    [5, () => `${spy}${answerLink(writer)};`],
    [2, () => `${spy}${answerLink(writer, { isOnce: true })};`],
    [1, () => `${spy}${answerLink(writer, { isOnce: true })}${answerLink(writer)};`],
    [1, () => `${spy}${answerLink(writer)}${answerLink(writer, { isOnce: true })};`],
    [2, () => `${spy}.${pick("mockReset", "mockReset", "mockClear")}();`],
    [1, () => resetAll(writer)],
  );
}

/** One of the runner's resets of every spy. */
export function resetAll({ runner, pick }) {
  return `${runner}.${pick("resetAllMocks", "resetAllMocks", "clearAllMocks", "restoreAllMocks")}();`;
}

/** A check of a spy's calls. */
export function ownCheck({ pick, between, key, check }, spy) {
  const matcher = pick(
    `toHaveBeenCalledTimes(${between(0, 2)})`,
    "not.toHaveBeenCalled()",
    `toHaveBeenCalledWith(${key()})`,
  );
  return check(`expect(${spy}).${matcher}`);
}

/** The arguments of a call. Only `--exact` promises the same outcome for the near misses. */
export function actualArguments({ weighted, key, pick, isExact }) {
  return weighted(
    [10, key],
    [3, () => pick("ann", "bob")],
    [2, () => `${key()}, ${key()}`],
    [isExact ? 2 : 0, () => `${key()}, undefined`],
    [isExact ? 3 : 0, () => pick("{ ...ann }", "{ id: 1 }", "{ id: 1, name: undefined }", "", "undefined")],
  );
}

/** The arguments of a stub, with the runner's matchers. */
export function wantedArguments({ weighted, key, pick }) {
  return weighted(
    [12, key],
    [2, () => pick("ann", "bob", "{ id: 1 }")],
    [2, () => `${key()}, ${key()}`],
    [2, () => pick("expect.any(Number)", "expect.anything()", "expect.any(String)")],
    [2, () => `expect.objectContaining(${pick(`{ id: ${key()} }`, '{ name: "ann" }')})`],
  );
}

/** Two plain spies, of which the second may be a spied method or have an implementation. */
export function plainSpies({ runner, pick }) {
  const type = runner === "jest" ? "jest.Mock" : "Mock";
  const plain = { name: "find", type, value: `${runner}.fn()` };
  const other = { name: "load", type, hasState: true };
  return pick(
    [plain],
    [plain],
    [plain, { ...plain, name: "load" }],
    [{ ...other, value: `${runner}.fn(() => "its own")` }],
    [
      { name: "store", type: "Store", value: "new Store()", hasState: true, isOwner: true },
      { ...other, value: `${runner}.spyOn(store, "find") as any` },
    ],
  );
}
