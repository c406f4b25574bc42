import { testRewrites } from "./support/rewrites.mjs";

testRewrites({
  "a name keeps its place, and the file its quotes": {
    before: `
      import { mock } from 'jest-mock-extended' // why
      const users = mock<Users>()
    `,
    after: `
      import { mock } from '@stubito/jest' // why
      const users = mock<Users>()
    `,
  },
  "a list keeps its lines, its order and its comments": {
    before: `
      import {
        mock, // for objects
        mockFn,
        type MockProxy,
      } from "jest-mock-extended";
      const users: MockProxy<Users> = mock({ find: mockFn() });
    `,
    after: `
      import {
        fn,
        mock, // for objects
        type Mocked,
      } from "@stubito/jest";
      const users: Mocked<Users> = mock({ find: fn() });
    `,
  },
  "an alias stays where its export does": {
    before: `
      import { mock as fake, mockReset as wipe } from "jest-mock-extended";
      wipe(fake<Users>());
    `,
    after: `
      import { mock as fake, reset } from "@stubito/jest";
      reset(fake<Users>());
    `,
  },
  "a namespace": {
    before: `
      import * as m from "jest-mock-extended";
      const users: m.MockProxy<Users> = m.mock<Users>();
      users.find.calledWith(m["anyString"]()).mockReturnValue(1);
    `,
    after: `
      import * as m from "@stubito/jest";
      const users: m.Mocked<Users> = m.mock<Users>();
      m.when(users.find).calledWith(m.anyString(), m.anyRest()).thenReturn(1);
    `,
  },
  "types and values from two statements": {
    before: `
      import type { MockProxy } from "jest-mock-extended";
      import { mock } from "jest-mock-extended";
      let users: MockProxy<Users> = mock();
      let other: import("jest-mock-extended").DeepMockProxy<Users>;
    `,
    after: `
      import type { Mocked } from "@stubito/jest";
      import { mock } from "@stubito/jest";
      let users: Mocked<Users> = mock();
      let other: import("@stubito/jest").DeepMocked<Users>;
    `,
  },
  "a file inside the package": {
    before: `
      import mock from "jest-mock-extended/lib/Mock";
      import { isA } from "jest-mock-extended/lib/Matchers";
      use(mock<Users>(), isA(Date));
    `,
    after: `
      import { any, mock } from "@stubito/jest";
      use(mock<Users>(), any(Date));
    `,
  },
  "require, in each of its forms": {
    before: {
      "a.cjs": `
        const { mock, mockClear: clear } = require("jest-mock-extended");
        clear(mock());
      `,
      "b.js": `
        const library = require("jest-mock-extended");
        library.mockFn();
      `,
      "c.js": `
        jest.mock("./db", () => ({ db: require("jest-mock-extended").mockFn() }));
      `,
      "d.cts": `
        import library = require("jest-mock-extended");
        library.mockFn();
      `,
      "e.js": `
        const make = require("jest-mock-extended").mockFn;
        const { mockFn } = jest.requireActual("jest-mock-extended");
        make(mockFn());
      `,
    },
    after: {
      "a.cjs": `
        const { clearInvocations, mock } = require("@stubito/jest");
        clearInvocations(mock());
      `,
      "b.js": `
        const library = require("@stubito/jest");
        library.fn();
      `,
      "c.js": `
        jest.mock("./db", () => ({ db: require("@stubito/jest").fn() }));
      `,
      "d.cts": `
        import library = require("@stubito/jest");
        library.fn();
      `,
      "e.js": `
        const make = require("@stubito/jest").fn;
        const { fn } = jest.requireActual("@stubito/jest");
        make(fn());
      `,
    },
  },
  "a dynamic import stays inside its factory": {
    runner: "vitest",
    before: `
      import { mockReset } from "vitest-mock-extended";
      vi.mock("./a", async () => {
        const { mockFn } = await import("vitest-mock-extended");
        return { load: mockFn() };
      });
      vi.mock("./b", () => import("vitest-mock-extended").then(({ mockFn }) => ({ load: mockFn() })));
      vi.mock("./c", async () => ({ load: (await import("vitest-mock-extended")).mockFn() }));
      mockReset(load);
    `,
    after: `
      import { reset } from "@stubito/vitest";
      vi.mock("./a", async () => {
        const { fn } = await import("@stubito/vitest");
        return { load: fn() };
      });
      vi.mock("./b", () => import("@stubito/vitest").then(({ fn }) => ({ load: fn() })));
      vi.mock("./c", async () => ({ load: (await import("@stubito/vitest")).fn() }));
      reset(load);
    `,
  },
  "a name that means something else stays, as do strings and comments": {
    before: `
      import { mockFn } from "jest-mock-extended";
      // mockFn() of "jest-mock-extended"
      const spies = { mockFn, text: "mockFn()" };
      const call = (mockFn: () => void) => mockFn(spies.mockFn);
    `,
    after: `
      import { fn } from "@stubito/jest";
      // mockFn() of "jest-mock-extended"
      const spies = { mockFn: fn, text: "mockFn()" };
      const call = (mockFn: () => void) => mockFn(spies.mockFn);
    `,
  },
  "a new name gives way to the user's own, be it local or global": {
    before: `
      import { mockFn, mockReset } from "jest-mock-extended";
      test("a", () => {
        const fn = mockFn();
        mockReset(fn);
        reset();
      });
    `,
    after: `
      import { fn as stubitoFn, reset as stubitoReset } from "@stubito/jest";
      test("a", () => {
        const fn = stubitoFn();
        stubitoReset(fn);
        reset();
      });
    `,
  },
  "an import of Stubito's takes the new names": {
    before: `
      import { verify } from "@stubito/jest";
      import { mock } from "jest-mock-extended";
      verify(mock<Users>()).find();
    `,
    after: `
      import { mock, verify } from "@stubito/jest";
      verify(mock<Users>()).find();
    `,
  },
  "two libraries in one file": {
    before: `
      import { createMock } from "@golevelup/ts-jest";
      import { mock } from "jest-mock-extended";
      use(createMock<Db>(), mock<Users>());
    `,
    after: `
      import { mock, mockDeep } from "@stubito/jest";
      use(mockDeep<Db>(), mock<Users>());
    `,
  },
  JSX: {
    before: {
      "a.test.jsx": `
        import { mockFn } from "jest-mock-extended";
        render(<Form title='mockFn()' onSave={mockFn()}>// mockFn()</Form>);
      `,
    },
    after: {
      "a.test.jsx": `
        import { fn } from "@stubito/jest";
        render(<Form title='mockFn()' onSave={fn()}>// mockFn()</Form>);
      `,
    },
  },
  "a mock from a helper in another file": {
    before: {
      "helper.ts": `
        import { mock } from "jest-mock-extended";
        export const setUp = () => ({ users: mock<Users>() });
      `,
      "a.test.ts": `
        // The header stays first.
        import { setUp } from "./helper";
        const { users } = setUp();
        users.find.calledWith(1).mockReturnValue(2);
      `,
    },
    after: {
      "a.test.ts": `
        // The header stays first.
        import { anyRest, when } from "@stubito/jest";
        import { setUp } from "./helper";
        const { users } = setUp();
        when(users.find).calledWith(1, anyRest()).thenReturn(2);
      `,
    },
  },
  "a mock from a CommonJS helper": {
    before: {
      "helper.js": `
        const { mock } = require("jest-mock-extended");
        module.exports = { users: mock() };
      `,
      "a.test.js": `
        "use strict";
        const { users } = require("./helper");
        users.find.calledWith(1).mockReturnValue(2);
      `,
    },
    after: {
      "a.test.js": `
        "use strict";
        const { anyRest, when } = require("@stubito/jest");
        const { users } = require("./helper");
        when(users.find).calledWith(1, anyRest()).thenReturn(2);
      `,
    },
  },
  "a library that a helper passes on": {
    before: {
      "helper.ts": `
        export { mockFn as makeSpy } from "jest-mock-extended";
        export const one = 1;
      `,
      "a.test.ts": `
        import { makeSpy, one } from "./helper";
        makeSpy()(one);
      `,
    },
    after: {
      "helper.ts": `
        export const one = 1;
      `,
      "a.test.ts": `
        import { fn } from "@stubito/jest";
        import { one } from "./helper";
        fn()(one);
      `,
    },
  },
  "another library's calledWith stays": {
    before: `
      import sinon from "sinon";
      const spy = sinon.spy();
      assert(spy.calledWith(1));
      expect(spy).to.have.been.calledWith(1);
    `,
  },
  "a whole module that is handed on is listed": {
    before: `
      import * as library from "jest-mock-extended";
      install(library);
    `,
    left: [/^a\.test\.ts:2:9 All of jest-mock-extended is handed on here/],
  },
});
