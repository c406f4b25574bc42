import * as s from "#host";
import { isMatch, misuse } from "../support.ts";

const { anyNumber, anyString, describe, expect, fn, like, mock, never, same, startsWith, test, verify, when } = s;
const refusal = (wanted) => misuse(() => verify(fn(), never())(1, wanted));

describe("a matcher that was turned into text", () => {
  test("is refused, with the matchers that do the job", () => {
    const message = refusal(`user-${anyString()}`);
    expect(message).toContain('holds the matcher anyString() as text: "user-anyString()"');
    expect(message).toMatch(/startsWith.*matches/);
  });

  test("however the text was made, and wherever it is", () => {
    const wanted = [
      () => "page " + anyNumber(),
      () => [s.gt(1), "b"].join("/"),
      () => JSON.stringify({ name: startsWith("A") }),
      () => ({ keys: [`user-${s.gt(2)}`] }),
      () => ({ [s.gt(3)]: 1 }),
      () => like({ key: `${s.gt(4)}` }),
      () => new Error(`No user ${s.gt(5)}`),
      () => new Map([["key", `${s.gt(6)}`]]),
      () => new URL(`http://shop.test/users/${startsWith("a b")}`),
    ];
    for (const make of wanted) expect(refusal(make())).toContain("as text");
  });

  test("in a stub", () => {
    const cache = mock();
    expect(misuse(() => when(cache.get(`user-${anyString()}`)).thenReturn(1))).toContain("as text");
  });

  test("still prints, and that very text can be matched with same()", () => {
    const text = `${s.lt(77)}`;
    expect([text, JSON.stringify(s.lt(77))]).toEqual(["lt(77)", '"lt(77)"']);
    expect([isMatch(text, same(text)), isMatch("lt(78)", "lt(78)"), isMatch({ 1: 1 }, { 1: 1 })]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("is remembered for the last hundred different texts", () => {
    const texts = Array.from({ length: 101 }, (_, n) => `${s.gte(n + 0.5)}${s.gte(n + 0.5)}`);
    expect(isMatch(texts[0], texts[0])).toBe(true);
    expect(refusal(texts[1])).toContain("gte(1.5) as text");
  });
});

describe("a matcher that was spread", () => {
  test("is refused at any depth, and so is the runner's", () => {
    const spread = { ...like({ name: "Ann" }), id: 1 };
    for (const wanted of [spread, [{ user: spread }], like(spread), { ...expect.objectContaining({ a: 1 }) }]) {
      expect(refusal(wanted)).toMatch(/a matcher that was spread[^]*like\(/);
    }
  });

  test("while one that is whole is not", () => {
    expect(isMatch({ a: 1, b: 2 }, expect.objectContaining({ a: 1 }))).toBe(true);
  });
});
