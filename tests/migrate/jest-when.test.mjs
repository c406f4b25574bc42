// The text that comes out, and the places that are listed. fixtures/jest/jest-when holds the verdicts.

import assert from "node:assert/strict";
import { test } from "node:test";
import { createProject } from "./support/project.mjs";
import { dedent, testRewrites } from "./support/rewrites.mjs";

const WITH_OTHERS = /Another stub of this spy/;

testRewrites({
  "a chain keeps its lines, and a default is the spy's own": {
    before: `
      import { when } from 'jest-when'
      const load = jest.fn()
      when(load)
        .calledWith(1) // the first
        .mockResolvedValue('a')
        .defaultResolvedValue('b')
      when(api.save as jest.Mock).mockReturnValue(1)
    `,
    after: `
      import { when } from '@stubito/jest'
      const load = jest.fn()
      when(load)
        .calledWith(1) // the first
        .thenResolve('a')
      load
        .mockResolvedValue('b')
      jest.mocked(api.save as jest.Mock).mockReturnValue(1)
    `,
  },
  "swapped stubs take their comments along": {
    before: `
      import { when } from "jest-when";
      test("a", () => {
        // The exception.
        when(f).calledWith(expect.stringMatching("a")).mockReturnValue(1);
        when(f).calledWith(expect.any(String)).mockReturnValue(2); // The rule.
      });
    `,
    after: `
      import { when } from "@stubito/jest";
      test("a", () => {
        when(f).calledWith(expect.any(String)).thenReturn(2); // The rule.
        // The exception.
        when(f).calledWith(expect.stringMatching("a")).thenReturn(1);
      });
    `,
  },
  "a hook that only reset spies which each test makes anew goes": {
    before: `
      import { resetAllWhenMocks, when } from "jest-when";
      afterEach(resetAllWhenMocks);
      test("a", () => {
        const f = jest.fn();
        when(f).calledWith(1).mockReturnValue(2);
      });
    `,
    after: `
      import { when } from "@stubito/jest";
      test("a", () => {
        const f = jest.fn();
        when(f).calledWith(1).thenReturn(2);
      });
    `,
  },
  "overlapping stubs that stand apart": {
    before: `
      import { when } from "jest-when";
      beforeEach(() => when(f).calledWith(when(isEven)).mockReturnValue(1));
      test("a", () => when(f).calledWith(2).mockReturnValue(2));
    `,
    left: [WITH_OTHERS, /^a.test.ts:3:17 +An older stub may match/],
  },
  "a stub that may drop an older one": {
    before: `
      import { when } from "jest-when";
      when(f).calledWith(expect.anything()).mockReturnValue(1);
      when(f).calledWith(unknown).mockReturnValue(2);
    `,
    left: [WITH_OTHERS, /^a.test.ts:3:1 +jest-when drops an older stub/],
  },
  "a spy with its own implementation stays, and so does its reset": {
    before: `
      import { resetAllWhenMocks, when } from "jest-when";
      const f = jest.fn(() => 0);
      afterEach(() => resetAllWhenMocks());
      test("a", () => when(f).calledWith().mockReturnValue(1));
      test("b", () => run(f));
    `,
    left: [/^a.test.ts:3:17 +Remove this once/, /^a.test.ts:4:17 .*own implementation/],
  },
  "a spy that the reset cannot name": {
    before: `
      import { resetAllWhenMocks, when } from "jest-when";
      afterEach(resetAllWhenMocks);
      test("a", () => when(spies[place]).calledWith().mockReturnValue(1));
    `,
    left: [/^a.test.ts:2:11 +Remove this once/, /^a.test.ts:3:17 .*cannot name this spy/],
  },
  "a reset in a setup file": {
    before: `
      import { resetAllWhenMocks } from "jest-when";
      afterEach(resetAllWhenMocks);
    `,
    left: [/^a.test.ts:2:11 .*stubbed elsewhere/],
  },
  "a chain in a variable is written whole at each use": {
    before: `
      import { when, type WhenMock } from "jest-when";
      let forAnn: WhenMock;
      beforeEach(() => {
        forAnn = when(f).calledWith("ann");
      });
      test("a", () => {
        forAnn.mockReturnValue(1);
        const stubbing = when(jest.spyOn(api, "load")).calledWith(1).mockReturnValue(2);
        stubbing.calledWith(3).mockResolvedValue(4);
      });
    `,
    after: `
      import { when } from "@stubito/jest";
      test("a", () => {
        when(f).calledWith("ann").thenReturn(1);
        const stubbing = jest.spyOn(api, "load");
        when(stubbing).calledWith(1).thenReturn(2);
        when(stubbing).calledWith(3).thenResolve(4);
      });
    `,
  },
  "a chain that is handed on, and a type": {
    before: `
      import { when, type WhenMock } from "jest-when";
      const stubbing = when(f).calledWith(1);
      let other: WhenMock = finish(stubbing);
    `,
    left: [/^a.test.ts:2:18 +This stubbing is kept/, /^a.test.ts:3:12 +WhenMock has no counterpart/],
  },
  "a kept chain whose argument has changed since": {
    before: `
      import { when } from "jest-when";
      let id = 1;
      const stubbing = when(f).calledWith(id);
      id = 2;
      stubbing.mockReturnValue(3);
    `,
    left: [WITH_OTHERS, /^a.test.ts:5:1 +This stubbing is kept/],
  },
  "a spy's own answer becomes a stub only where it replaced some, a helper's too": {
    before: {
      "ann.ts": `
        import { when } from "jest-when";
        export function knowAnn(find: jest.Mock) {
          when(find).calledWith("ann").mockResolvedValue("Ann");
        }
      `,
      "a.test.ts": `
        import { knowAnn } from "./ann";
        test("a", () => {
          const find = jest.fn();
          find.mockResolvedValue("nobody");
          knowAnn(find);
          find.mockRejectedValue(outage);
        });
      `,
    },
    after: {
      "a.test.ts": `
        import { anyRest, when } from "@stubito/jest";
        import { knowAnn } from "./ann";
        test("a", () => {
          const find = jest.fn();
          find.mockResolvedValue("nobody");
          knowAnn(find);
          when(find).calledWith(anyRest()).thenReject(outage);
        });
      `,
    },
  },
  "a spy that one test makes and the next one uses": {
    before: `
      import { resetAllWhenMocks, when } from "jest-when";
      afterEach(resetAllWhenMocks);
      test("a", () => when((api.find = jest.fn())).calledWith(1).mockReturnValue(1));
      test("b", () => when(api.find).calledWith(2).mockReturnValue(2));
    `,
    left: [/:2:11 +Remove this once/, WITH_OTHERS, /:4:17 +An earlier test made this spy/],
  },
  "mock-extended's reset ends the stubs too": {
    before: `
      import { mock, mockReset } from "jest-mock-extended";
      import { when } from "jest-when";
      const users = mock<Users>();
      beforeEach(() => mockReset(users));
      test("a", () => when(users.find).calledWith(expect.anything()).mockReturnValue(1));
      test("b", () => when(users.find).calledWith(2).mockReturnValue(2));
    `,
    after: `
      import { mock, reset, when } from "@stubito/jest";
      const users = mock<Users>();
      beforeEach(() => reset(users));
      test("a", () => when(users.find).calledWith(expect.anything()).thenReturn(1));
      test("b", () => when(users.find).calledWith(2).thenReturn(2));
    `,
  },
  "a default that dropped a stub for anything": {
    before: `
      import { when } from "jest-when";
      when(f).calledWith(expect.anything()).mockReturnValue(1).defaultReturnValue(2);
    `,
    left: [/^a.test.ts:2:1 +On jest-when this default dropped/],
  },
  "a stub that an earlier test's has always hidden": {
    before: `
      import { when } from "jest-when";
      afterEach(() => jest.resetAllMocks());
      test("a", () => when(f).calledWith(when(isEven)).mockReturnValue(1));
      test("b", () => when(f).calledWith(2).mockReturnValue(2));
    `,
    left: [WITH_OTHERS, /^a.test.ts:4:17 +On jest-when an earlier test's stub answers/],
  },
});

test("a stub that brought back one for other arguments is named, and is no place to finish", () => {
  const project = createProject({
    "a.test.ts": dedent(`
      import { when } from "jest-when";
      afterEach(() => jest.resetAllMocks());
      test("first", () => { when(api.find).calledWith(1).mockReturnValue(ann); greet(); });
      test("the same call", () => { when(api.find).calledWith(1).mockReturnValue(bob); greet(); });
      test("another call", () => { when(api.find).calledWith(2).mockReturnValue(ann); greet(); });
      test("no stub", () => greet());
    `),
  });
  const { status, stdout } = project.migrate();
  assert.match(stdout, /earlier test's stub\. Correct its own:\n {2}a\.test\.ts, line 5\n\n/);
  assert.equal(status, 0);
});
