// The text that comes out, and the places that are listed. fixtures/vitest/vitest-when holds the verdicts.

import { testRewrites } from "./support/rewrites.mjs";

const runner = "vitest";

testRewrites({
  "options become once-answers and anyRest, and the spy gets its variable": {
    runner,
    before: `
      import { when } from "vitest-when";
      const f = when(vi.fn()).calledWith(1).thenReturn(2);
      when(g, { times: 2, ignoreExtraArgs: true }).calledWith(1).thenResolve("a");
      const api = { find: when(vi.fn()).calledWith(1).thenDo(load) };
    `,
    after: `
      import { anyRest, when } from "@stubito/vitest";
      const f = vi.fn();
      when(f).calledWith(1).thenReturn(2);
      when(g).calledWith(1, anyRest()).thenResolveOnce("a", "a");
      const findSpy = vi.fn();
      when(findSpy).calledWith(1).thenAnswer(load);
      const api = { find: findSpy };
    `,
  },
  "a limited stub that a newer one hides": {
    runner,
    before: `
      import { when } from "vitest-when";
      when(f, { times: 1 }).calledWith(1).thenReturn("a");
      when(f).calledWith(1).thenReturn("b");
    `,
    left: [/^a.test.ts:2:1 +A newer stub hides this one/, /^a.test.ts:3:1 +Another stub of this spy/],
  },
  "a helper's answer after one that has become a stub": {
    runner,
    before: {
      "outage.ts": "export const answer = (spy) => spy.mockReturnValue(3);",
      "a.test.ts": `
        import { when } from "vitest-when";
        import { answer } from "./outage";
        test("a", () => {
          const f = vi.fn();
          when(f).calledWith(1).thenReturn(1);
          f.mockReturnValue(2);
          answer(f);
        });
      `,
    },
    after: {},
    left: [/^a.test.ts:5:3 +Another stub/, /^a.test.ts:7:3 /],
  },
  "a limited stub that a loop over unknown values may hide": {
    runner,
    before: `
      import { when } from "vitest-when";
      when(f, { times: 1 }).calledWith({ id: 1 }).thenReturn("a");
      for (const id of ids) when(f).calledWith({ id }).thenReturn("b");
    `,
    left: [/^a.test.ts:2:1 +A newer stub hides this one/, /^a.test.ts:3:23 +Another stub of this spy/],
  },
  "options that cannot be read": {
    runner,
    before: `
      import { when } from "vitest-when";
      when(f, optionsFor("f")).calledWith(1).thenReturn("a");
    `,
    left: [/^a.test.ts:2:1 +For `times`/],
  },
  "a spy whose debug result is read stays": {
    runner,
    before: `
      import { debug, when } from "vitest-when";
      when(f).calledWith(1).thenReturn("a");
      expect(debug(f).unmatchedCalls).toEqual([]);
    `,
    left: [/^a.test.ts:2:1 +debug\(…\) reads this stub/, /^a.test.ts:3:8 .*mockingDetails/],
  },
});
