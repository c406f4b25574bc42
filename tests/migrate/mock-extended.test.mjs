// What the rewrites look like, and what is left. fixtures/ holds what they must do.

import { testRewrites } from "./support/rewrites.mjs";

testRewrites({
  "a stub keeps its lines and its comments": {
    before: `
      import { isA, mock } from 'jest-mock-extended'
      const users = mock<Users>()
      users.find // by id
      	.calledWith(
      		'ann', /* when */
      		isA(Date),
      	)
      	.mockResolvedValueOnce(ann)
    `,
    after: `
      import { any, anyRest, mock, when } from '@stubito/jest'
      const users = mock<Users>()
      when(users.find) // by id
      	.calledWith(
      		'ann', /* when */
      		any(Date),
      		anyRest(),
      	)
      	.thenResolveOnce(ann)
    `,
  },
  "only an object that is given in part becomes a mock": {
    before: `
      import { mock } from "jest-mock-extended";
      interface App { size: { width: number }; log: { level: number; write(): void }; extra: unknown }
      mock<App>({ size: { width: 1 }, log: { level: 1 }, extra: {} });
    `,
    after: `
      import { mock } from "@stubito/jest";
      interface App { size: { width: number }; log: { level: number; write(): void }; extra: unknown }
      mock<App>({ size: { width: 1 }, log: mock({ level: 1 }), extra: {} });
    `,
  },
  "an empty record goes on owning the keys that are read": {
    before: `
      import { mock } from "jest-mock-extended";
      type Run = Record<"given" | "empty", Record<string, number>>;
      const shared = mock<Run>({ given: { a: 1 }, empty: {} });
      beforeEach(() => mock<Run>({ empty: {} }));
    `,
    after: `
      import { mock } from "@stubito/jest";
      type Run = Record<"given" | "empty", Record<string, number>>;
      const shared = mock<Run>({ given: { a: 1 }, empty: mock({}, { ownsReads: true }) });
      beforeEach(() => mock<Run>({ empty: mock({}, { ownsReads: true }) }));
    `,
  },
  "where the type cannot be found, every object does": {
    before: `
      import { mock } from "jest-mock-extended";
      import type { App } from "not-installed";
      mock<App>({ size: { width: 1 } });
    `,
    after: `
      import { mock } from "@stubito/jest";
      import type { App } from "not-installed";
      mock<App>({ size: mock({ width: 1 }) });
    `,
  },
  "a deep mock's options move behind its values, and keep their lines": {
    before: `
      import { mockDeep } from "jest-mock-extended";
      mockDeep<Db>();
      mockDeep<Db>({
        fallbackMockImplementation: () => {
          throw new Error("not stubbed");
        },
      });
    `,
    after: `
      import { mockDeep } from "@stubito/jest";
      mockDeep<Db>({}, { unstubbed: "undefined" });
      mockDeep<Db>({}, {
        unstubbed: () => {
          throw new Error("not stubbed");
        },
      });
    `,
  },
  "a test file says once that an unstubbed call gives undefined, and not at all for a type with only methods": {
    before: `
      import { mockDeep } from "jest-mock-extended";
      jest.mock("./db", () => ({ db: mockDeep<Db>() }));
      const log = mockDeep<{ write(): void }>();
      test("a", () => run(log, mockDeep<Db>(), mockDeep<Db>()));
    `,
    after: `
      import { configure, mock, mockDeep } from "@stubito/jest";
      configure({ mockDeep: { unstubbed: "undefined" } });
      jest.mock("./db", () => ({ db: mockDeep<Db>({}, { unstubbed: "undefined" }) }));
      const log = mock<{ write(): void }>();
      test("a", () => run(log, mockDeep<Db>(), mockDeep<Db>()));
    `,
  },
  "a reset that took the fallback away": {
    before: `
      import { mock, mockReset } from "jest-mock-extended";
      const users = mock<Users>({}, { fallbackMockImplementation: () => 1 });
      beforeEach(() => mockReset(users));
      test("a", () => run(users));
    `,
    after: {},
    left: [/:3:18 This reset also dropped the mock's fallback/],
  },
  "a mock that is a whole module is marked as one": {
    before: `
      import { mock } from "jest-mock-extended";
      const mockPath = mock<typeof path>({ sep: "/" });
      jest.mock("node:fs", () => mock<typeof fs>());
      jest.mock("node:path", () => mockPath);
      jest.mock("node:os", () => ({ constants: mock() }));
    `,
    after: `
      import { mock } from "@stubito/jest";
      const mockPath = mock<typeof path>({ sep: "/", __esModule: true });
      jest.mock("node:fs", () => mock<typeof fs>({ __esModule: true }));
      jest.mock("node:path", () => mockPath);
      jest.mock("node:os", () => ({ constants: mock() }));
    `,
  },
  "JavaScript gets no types": {
    runner: "vitest",
    before: {
      "a.test.js": `
        import { mock, mocked } from "vitest-mock-extended";
        const users = mock({}, { fallbackMockImplementation: (id) => id });
        const found = mocked(users).find.calledWith(1).mockReturnValue(2);
      `,
    },
    after: {
      "a.test.js": `
        import { anyRest, fn, mock, when } from "@stubito/vitest";
        const users = mock({}, { unstubbed: ({ args: [id] }) => id });
        const found = fn().mockReturnValue(2);
        when(users.find).calledWith(1, anyRest()).thenAnswer(found);
      `,
    },
  },
  "a function that CommonJS hands on stays, since its users cannot be followed": {
    before: {
      "a.js": `
        const { mockDeep } = require("jest-mock-extended");
        module.exports = { mockDeep };
      `,
    },
    left: [/^a.js:2:20 Other files get mockDeep from here/],
  },
  "what has no counterpart stays, with its import": {
    runner: "vitest",
    before: `
      import { isMockObject, mapHas, Matcher, mock, type MockOpts, VitestMockExtended } from "vitest-mock-extended";
      VitestMockExtended.configure({ ignoreProps: [] });
      VitestMockExtended.configure({ ignoreProps: ["then", "flush"] });
      isMockObject(value);
      mock({}, { useActualToJSON: true });
      mapHas(nextKey());
      class Even extends Matcher<number> {}
      let options: MockOpts;
    `,
    left: [
      /:2:1 Stubito has no list of names to ignore/,
      /:3:1 Stubito has no list of names to ignore/,
      /:4:1 Write mockingDetails\(value\).isMock/,
      /:5:1 Remove useActualToJSON/,
      /:6:1 Put the argument in a constant/,
      /:7:20 Write a function that returns argThat/,
      /:8:14 Write MockOptions/,
    ],
  },
  "a calledWith that checked nothing, or never answered, is listed": {
    before: `
      import { mock } from "jest-mock-extended";
      const users = mock<Users>();
      users.save.calledWith(ann);
      users.find.mockReturnValue(ann);
      users.find.calledWith("bob").mockReturnValue(bob);
    `,
    after: `
      import { anyRest, mock, when } from "@stubito/jest";
      const users = mock<Users>();
      users.save.calledWith(ann);
      users.find.mockReturnValue(ann);
      when(users.find).calledWith("bob", anyRest()).thenReturn(bob);
    `,
    left: [/:3:1 This calledWith has no answer/, /:5:6 This stub never answered/],
  },
  "a helper's answer after one that has become a stub": {
    before: {
      "outage.ts": "export const answer = (spy) => spy.mockReturnValue(3);",
      "a.test.ts": `
        import { mockFn } from "jest-mock-extended";
        import { answer } from "./outage";
        test("a", () => {
          const f = mockFn();
          f.calledWith(1).mockReturnValue(1);
          f.mockReturnValue(2);
          answer(f);
        });
      `,
    },
    after: {},
    left: [/^a.test.ts:7:3 /],
  },
});
