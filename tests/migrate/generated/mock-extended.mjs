import { actualArguments, answerLink, ownCheck, ownSetUp, resetAll, wantedArguments } from "./spies.mjs";

const PLAIN_MATCHERS = [
  "any",
  "anyArray",
  "anyBoolean",
  "anyFunction",
  "anyMap",
  "anyNumber",
  "anyObject",
  "anySet",
  "anyString",
  "anySymbol",
  "notEmpty",
  "notNull",
  "notUndefined",
];
const OTHER_EXPORTS = [
  "arrayIncludes",
  "captor",
  "DeepMockProxy",
  "isA",
  "Matcher",
  "matches",
  "mock",
  "mockClear",
  "mockDeep",
  "mockFn",
  "MockProxy",
  "mockReset",
  "objectContainsKey",
  "objectContainsValue",
  "setHas",
  "stub",
];

/** jest-mock-extended or vitest-mock-extended. */
export const mockExtended = (runner) => ({
  runner,
  module: `${runner}-mock-extended`,
  exports: [...PLAIN_MATCHERS, ...OTHER_EXPORTS],
  start(writer) {
    const { weighted, pick, chance, some, key, value, isExact } = writer;
    const fallback = '{ fallbackMockImplementation: (first: any) => "fallback " + String(first) }';
    const plain = (made) => [{ name: "store", type: "MockProxy<Store>", value: made }, "store.find", "store.save"];
    const deep = (made) => [{ name: "db", type: "DeepMockProxy<Database>", value: made }, "db.users.find", "db.ping"];
    const [variable, ...members] = weighted(
      [6, () => plain("mock<Store>()")],
      [1, () => plain('mock<Store>({ title: "given" })')],
      [2, () => plain(`mock<Store>({}, ${fallback})`)],
      [1, () => plain("mockDeep<Store>()")],
      [4, () => deep("mockDeep<Database>()")],
      [1, () => deep('mockDeep<Database>({ label: "given", users: { title: "given" } })')],
      [1, () => deep(`mockDeep<Database>(${fallback})`)],
      [1, () => [{ name: "find", type: "any", value: "mockFn<Store['find']>()" }, "find"]],
      [chance(0.3), () => [{ name: "store", type: "any", value: "stub<Store>()" }, "store.find"]],
    );
    const isStub = variable.value.startsWith("stub");
    const variables = [variable, ...(chance(0.3) ? [{ ...variable, name: "other" }] : [])];
    const spy = () => pick(members[0], ...members);
    const matcher = () =>
      weighted(
        [8, () => `${pick(...PLAIN_MATCHERS)}()`],
        [2, () => pick("isA(User)", "isA(Array)", "arrayIncludes(1)", "arrayIncludes(ann)", "setHas(1)", "captor()")],
        [2, () => pick('objectContainsKey("name")', "objectContainsValue(2)")],
        [2, () => pick(`matches((id: any) => id !== ${key()})`, 'new Matcher((id: any) => id === 2, "two")')],
        [1, () => pick("matches((id: any) => { expect(id).toBe(1); return true; })", "{ id: anyNumber() }")],
      );
    const wanted = () => weighted([12, () => wantedArguments(writer)], [4, matcher], [1, () => ""]);
    const answers = () => some(1, chance(0.25) ? 3 : 1, () => answerLink(writer, { isOnce: chance(0.3) })).join("");
    const rare = () =>
      pick("[1]", "[ann]", "new Set([1])", "new Map()", "NaN", "null", '""', "true", "new User(7)", "");
    const actual = () =>
      chance(0.15) ? rare() : isExact && chance(0.1) ? pick("[{ ...ann }]", "new User(1)") : actualArguments(writer);
    const reset = () => `${pick("mockReset", "mockReset", "mockClear")}(${variable.name});`;
    return {
      variables,
      setUp: () =>
        weighted(
          [isStub ? 0 : 12, () => `${spy()}.calledWith(${wanted()})${answers()};`],
          [4, () => ownSetUp(writer, spy())],
          [!isStub, reset],
        ),
      act: () => weighted([10, () => value(`call(${spy()}, ${actual()})`)], [2, () => ownCheck(writer, spy())]),
      cleanUp: () => (isStub || chance(0.3) ? resetAll(writer) : reset()),
    };
  },
});
