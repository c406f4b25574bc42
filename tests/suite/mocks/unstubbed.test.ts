import * as s from "#host";
import { failure, lines, misuse } from "../support.ts";

const { afterEach, any, configure, describe, doReturn, expect, mock, test, verify, when } = s;

class Greeter {
  who() {
    return "real";
  }
  hello() {
    return `hello ${this.who()}`;
  }
  get shout() {
    return this.who().toUpperCase();
  }
}

describe("an unstubbed call", () => {
  test('"real" runs the class, on the mock', () => {
    const greeter = mock(Greeter, {}, { unstubbed: "real" });
    doReturn("stub").when(greeter).who();
    expect([greeter.hello(), greeter.shout, greeter.abstract()]).toEqual(["hello stub", "STUB", undefined]);
  });

  test('"self" gives the mock, and a chain can be stubbed at its end', () => {
    const query = mock({}, { unstubbed: "self" });
    when(query.where(any()).limit(1).run()).thenReturn(["row"]);
    s.verifyNoInteractions(query);
    expect(query.where("a").orderBy("b")).toBe(query);
    expect(query.run()).toEqual(["row"]);
    verify(query).orderBy("b");
  });

  test("a function gets the member's name and the arguments", () => {
    const m = mock({}, { unstubbed: ({ name, args }) => `${name}:${args}` });
    when(m.f(2)).thenReturn("stub");
    expect([m.f(1, 2), m.f(2)]).toEqual(["f:1,2", "stub"]);
  });

  test('"smartNull" gives a value whose use names the call and its line', () => {
    const repo = mock({}, { name: "repo", unstubbed: "smartNull" });
    expect(failure(() => repo.find(7).email)).toBe(
      lines(
        "The result of an unstubbed call was read from (.email):",
        "  repo.find(7)  at HERE",
        "",
        "Stub it first: when(repo.find(7)).thenReturn(…)",
      ),
    );
    const uses = [(v) => v(), (v) => v + 1, (v) => `${v}`, (v) => [...v], (v) => (v.a = 1), (v) => new v()];
    for (const use of uses) expect(failure(() => use(repo.find(7)))).toContain("repo.find(7)");
  });

  test("a smart null can be awaited, passed on, printed and stubbed over", async () => {
    const repo = mock({}, { name: "repo", unstubbed: "smartNull" });
    repo.save(await repo.find(7));
    expect(failure(() => verify(repo).save(1))).toContain("repo.save([SmartNull from repo.find(7)])");
    when(repo.find(7)).thenReturn("ann");
    expect(repo.find(7)).toBe("ann");
  });

  test('"fail" and strict are content with stubs that are used', () => {
    const m = mock({}, { unstubbed: "fail", strict: true });
    when(m.drop("temp")).thenReturn(1);
    when(m.drop("old")).thenReturn(2).lenient();
    expect(m.drop("temp")).toBe(1);
  });
});

describe("configure", () => {
  afterEach(() => configure({ unstubbed: undefined, byName: undefined }));

  test("sets the defaults of later mocks, which their own options override", () => {
    const earlier = mock();
    configure({ unstubbed: () => "default" });
    configure({ byName: true });
    const later = mock();
    const own = mock({}, { unstubbed: "undefined" });
    expect([earlier.f(), later.f(() => 1), own.f()]).toEqual([undefined, "default", undefined]);
    verify(later).f(() => 1);
  });

  test("leaves fn, spy and mockDeep as they are", () => {
    configure({ unstubbed: () => "default" });
    expect([s.fn()(), s.spy(new Greeter()).who(), typeof s.mockDeep().a().b]).toEqual([undefined, "real", "function"]);
  });

  test("refuses bad options whole", () => {
    expect(misuse(() => configure({ unstubbed: "self", bynam: true }))).toContain('Did you mean "byName"?');
    expect(misuse(() => configure({ name: "a" }))).toContain("the same name");
    expect(misuse(() => configure())).toContain("must be an object");
    expect(mock().f()).toBeUndefined();
  });
});
