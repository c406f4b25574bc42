import jasmineCore from "jasmine-core";
import sinon from "sinon";
import { anyString, expect, fn, never, test, verify } from "#host";
import { failure, isMatch, misuse } from "../support.ts";

const { jasmine } = jasmineCore;
const { match } = sinon;

// Each row: a matcher, a value that it accepts, and one that it does not.
test.each([
  ["Sinon's string", match.string, "a", 1],
  ["Sinon's object", match({ user: { id: 1 } }), { user: { id: 1, name: "Ann" } }, { user: { id: 2 } }],
  ["Sinon's or", match.number.or(match.array), [], "a"],
  ["Sinon's function", match((n) => n > 1), 2, undefined],
  ["Jasmine's any", jasmine.any(String), "a", 1],
  ["Jasmine's objectContaining", jasmine.objectContaining({ id: jasmine.any(Number) }), { id: 1, a: 2 }, { id: "1" }],
  ["Jasmine's arrayContaining", jasmine.arrayContaining([{ id: 1 }]), [2, { id: 1 }], [{ id: 2 }]],
  [
    "Jasmine's mapContaining",
    jasmine.mapContaining(new Map([[1, jasmine.truthy()]])),
    new Map([[1, 2]]),
    new Map([[1, 0]]),
  ],
])("%s works as a matcher, at any depth", (_name, matcher, accepted, refused) => {
  expect([isMatch(accepted, matcher), isMatch({ in: [accepted] }, { in: [matcher] })]).toEqual([true, true]);
  expect([isMatch(refused, matcher), isMatch({ in: [refused] }, { in: [matcher] })]).toEqual([false, false]);
});

test("those that go by identity know an argument that has changed since the call", () => {
  const [save, user] = [fn(), { id: 1 }];
  save(user);
  user.id = 2;
  for (const wanted of [match.same(user), jasmine.is(user), match({ id: 1 })]) verify(save)(wanted);
});

test("they print in their own words", () => {
  const log = fn();
  log("x");
  expect(failure(() => verify(log, never())(match.string))).toContain('(typeOf("string"))');
  expect(failure(() => verify(log, never())(jasmine.any(String)))).toContain("(<jasmine.any(String)>)");
});

test("an object that only looks like one of Sinon's matchers is data", () => {
  const rule = (message) => ({ message, test: Boolean });
  expect([isMatch(rule("a"), rule("a")), isMatch("a", rule("a"))]).toEqual([true, false]);
});

test("a matcher of Stubito's that became text is found in a request", () => {
  const wanted = new Request("http://shop.test", { headers: { token: `Bearer ${anyString()}` } });
  expect(misuse(() => verify(fn(), never())(wanted))).toContain("as text");
});
