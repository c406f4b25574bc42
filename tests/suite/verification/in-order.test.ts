import * as s from "#host";
import { failure, misuse, passes } from "../support.ts";

const { any, atLeast, calls, describe, expect, fn, inOrder, mock, never, test, times, when } = s;

/** A spy that has been called with each letter, and a way to verify it in order. */
function after(letters) {
  const f = fn();
  for (const letter of letters) f(letter);
  const order = inOrder(f);
  return { f, order, step: (letter, mode) => passes(() => order.verify(f, mode)(letter)) };
}

describe("inOrder", () => {
  test("follows calls across mocks and spies, and may skip some", () => {
    const [db, done] = [mock(), fn()];
    db.begin();
    db.write(1);
    done();
    db.commit();
    const order = inOrder(db, done);
    order.verify(db).begin();
    order.verify(done)();
    order.verify(db).commit();
    order.verifyNoMoreInteractions();
    expect(failure(() => order.verify(db).write(1))).toContain("mock.write() was called out of order.");
  });

  test("sees calls made after it was created", () => {
    const { f, step } = after("");
    f("a");
    expect([step("a"), step("a")]).toEqual([true, false]);
  });

  test("times takes the first unbroken run if it has exactly that length", () => {
    const { step } = after("xaabaaa");
    expect([step("a", times(2)), step("b"), step("a", times(3))]).toEqual([true, true, true]);
  });

  test("otherwise times takes all the matches in the window", () => {
    const { step } = after("aabaaa");
    const verdicts = [step("a"), step("a", times(3)), step("a", times(5)), step("b")];
    expect(verdicts).toEqual([false, false, true, false]);
  });

  test("a call on another of its mocks breaks a run, and one on an outsider does not", () => {
    const [a, b] = [fn(), fn()];
    a(1);
    b(1);
    a(1);
    const verdicts = [inOrder(a, b), inOrder(a)].map((order) => passes(() => order.verify(a)(1)));
    expect(verdicts).toEqual([true, false]);
  });

  test("atLeast takes all the matches", () => {
    const { step } = after("abab");
    const verdicts = [step("a", atLeast(3)), step("a", atLeast(1)), step("a"), step("b")];
    expect(verdicts).toEqual([false, true, false, true]);
  });

  test("calls takes the next few, and leaves the rest", () => {
    const { step } = after("abaaa");
    const verdicts = [step("a", calls(2)), step("b"), step("a", calls(3)), step("a", calls(2)), step("a", calls(1))];
    expect(verdicts).toEqual([true, false, false, true, false]);
  });

  test("first takes the very first match, and refuses one that came too early", () => {
    const isInOrder = (letters) => {
      const { step } = after(letters);
      return step("a", s.first()) && step("b", s.first());
    };
    expect(["ab", "aabb", "aba", "bab", "a", "b"].map(isInOrder)).toEqual([true, true, true, false, false, false]);
    expect(misuse(() => s.verify(fn(), s.first())())).toContain("first() works only in order.");
  });

  test("never looks only at the window, and does not move it", () => {
    const { step } = after("abc");
    const verdicts = [step("b"), step("a", never()), step("c", never()), step("b"), step("c")];
    expect(verdicts).toEqual([true, true, false, false, true]);
  });

  test("a step that fails moves, marks and captures nothing", () => {
    const { f, step } = after("ab");
    const letter = s.captor();
    expect([step(letter.capture(), times(3)), letter.values]).toEqual([false, []]);
    expect(s.mockingDetails(f).calls.map(({ verified }) => verified)).toEqual([false, false]);
    expect(step("a")).toBe(true);
  });

  test("a step that passes captures only the calls that it took, and marks them verified", () => {
    const { f, step } = after("abc");
    const letter = s.captor();
    expect([step(letter.capture(), calls(2)), letter.values]).toEqual([true, ["a", "b"]]);
    expect(failure(() => s.verifyNoMoreInteractions(f))).toMatch(/Unverified:\n {2}fn?\("c"\)/);
  });

  test("two verifiers, and plain verify, do not disturb each other", () => {
    const { f, step } = after("ab");
    s.verify(f)("b");
    inOrder(f).verify(f)("b");
    expect([step("a"), step("b")]).toEqual([true, true]);
  });

  test("passes over what ignoreStubs marked", () => {
    const f = fn();
    when(f("b")).thenReturn(1);
    for (const letter of "abab") f(letter);
    const order = inOrder(...s.ignoreStubs(f));
    expect(failure(() => order.verify(f)("a"))).toContain("too many times");
    order.verify(f, never())("b");
    order.verify(f, times(2))("a");
    order.verifyNoMoreInteractions();
    expect(failure(() => order.verify(f)("b"))).toContain("was not called after the last verified call");
  });

  test("verifyNoMoreInteractions looks only after the last step", () => {
    const { order, step } = after("abc");
    const isDone = () => passes(() => order.verifyNoMoreInteractions());
    expect([isDone(), step("b"), isDone(), step("c"), isDone()]).toEqual([false, true, false, true, true]);
  });

  test("orders a call before the calls that it made", () => {
    const [outer, inner] = [fn(), fn()];
    when(outer(any())).thenAnswer(() => inner());
    outer(1);
    const order = inOrder(outer, inner);
    order.verify(outer)(1);
    order.verify(inner)();
    expect(passes(() => order.verify(outer)(1))).toBe(false);
  });

  test("takes a member of a mock that it was given, and a mock of a bag", () => {
    const [m, bag] = [mock(), s.mocks()];
    m.f();
    bag.users.save();
    const order = inOrder(m, bag);
    order.verify(m.f)();
    order.verify(bag.users).save();
    expect(passes(() => order.verify(m.f)())).toBe(false);
  });
});

describe("inOrder refuses", () => {
  test("a mock that it was not given", () => {
    const [db, mailer] = [mock("db"), mock("mailer")];
    const message = "mailer was not given to this inOrder().\n\nAdd it: inOrder(db, mailer).";
    expect(misuse(() => inOrder(db).verify(mailer))).toBe(message);
    mailer.send();
    mailer.close();
    expect(misuse(() => inOrder(db).verify(mailer))).toBe(message);
    expect(misuse(() => inOrder(mailer.send).verify(mailer))).toContain("mailer was not given");
    expect(misuse(() => inOrder(db).verify(fn()))).toContain("fn was not given");
  });

  test("modes that have no meaning in order", () => {
    const m = mock();
    expect(misuse(() => inOrder(m).verify(m, s.atMost(1)))).toMatch(
      /^atMost\(\) cannot be used in order\.\n\nIn order/,
    );
    expect(misuse(() => inOrder(m).verify(m, s.only()))).toContain("only() cannot be used in order.");
    expect(misuse(() => inOrder(m).verify(m, s.after(1, s.atMost(1))))).toContain("cannot be used in order.");
    expect(misuse(() => inOrder(m).verify(m, 2))).toContain("verify() needs a verification mode");
  });

  test("no mocks, or something else", () => {
    expect(misuse(() => inOrder())).toContain("inOrder() was given no mock");
    expect(misuse(() => inOrder(mock(), {}))).toContain("inOrder() needs a mock");
  });
});

test("one of several mocks may be verified before it has any member", () => {
  const [used, untouched] = [mock(), mock()];
  used.open();
  const order = inOrder(used, untouched);
  expect(passes(() => order.verify(untouched, never()).close())).toBe(true);
});
