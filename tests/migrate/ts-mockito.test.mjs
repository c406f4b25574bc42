// The text that comes out, and the places that are listed. fixtures/jest/ts-mockito holds the verdicts.

import { testRewrites } from "./support/rewrites.mjs";

const USERS = "interface Users { find(id: string): object; save(user: { id: string }): void }";

testRewrites({
  "instance and deepEqual go, and the count moves to the front": {
    before: `
      import { deepEqual, instance, mock, verify, when } from 'ts-mockito'
      ${USERS}
      const users = mock<Users>()
      when(users.find('ann')).thenCall(() => ({}))
      run({ users: instance(users), other: instance(users as any) })
      verify(users.save(deepEqual({ id: 'ann' }))).twice() // both
    `,
    after: `
      import { mock, times, verify, when } from '@stubito/jest'
      ${USERS}
      const users = mock<Users>()
      when(users.find('ann')).thenAnswer(() => ({}))
      run({ users, other: users as any })
      verify(users, times(2)).save({ id: 'ann' }) // both
    `,
  },
  "the second name of a mock goes": {
    before: `
      import { instance, mock } from "ts-mockito";
      const usersMock = mock<Users>();
      const users = instance(usersMock);
      let logMock: Log;
      let log: Log;
      beforeEach(() => {
        logMock = mock<Log>();
        log = instance(logMock);
      });
      test("a", () => run({ users }, log));
    `,
    after: `
      import { mock } from "@stubito/jest";
      const usersMock = mock<Users>();
      let logMock: Log;
      beforeEach(() => {
        logMock = mock<Log>();
      });
      test("a", () => run({ users: usersMock }, logMock));
    `,
  },
  "a second name stays where it is exported, or may hold an older mock": {
    before: `
      import { instance, mock } from "ts-mockito";
      let usersMock = mock<Users>();
      export const shared = instance(usersMock);
      const first = instance(usersMock);
      beforeEach(() => (usersMock = mock<Users>()));
      test("a", () => run(first));
    `,
    after: `
      import { mock } from "@stubito/jest";
      let usersMock = mock<Users>();
      export const shared = usersMock;
      const first = usersMock;
      beforeEach(() => (usersMock = mock<Users>()));
      test("a", () => run(first));
    `,
  },
  "capture needs no cast, and a last anything() for an optional parameter wants it given": {
    before: `
      import { anything, capture, verify } from "ts-mockito";
      declare const courier: { ship(parcel: object, note?: string): void };
      verify(courier.ship(anything(), anything())).once();
      const [parcel] = capture(courier.ship).last();
      const calls = capture(courier.ship);
      expect(calls.first()).toEqual(calls.beforeLast());
    `,
    after: `
      import { any, anyGiven, argsOf, verify } from "@stubito/jest";
      declare const courier: { ship(parcel: object, note?: string): void };
      verify(courier).ship(any(), anyGiven());
      const [parcel] = argsOf(courier.ship);
      expect(argsOf(courier.ship, 0)).toEqual(argsOf(courier.ship, -2));
    `,
  },
  "a set-up file's reset, which ts-mockito's mocks never felt": {
    before: { "setup.ts": "afterEach(() => jest.resetAllMocks());\n" },
    left: [/^setup.ts:1:17 This now reaches the mocks/],
  },
  "a count of assertions that a verify now adds to": {
    before: `
      import { verify } from "ts-mockito";
      test("a", () => {
        expect.assertions(0);
        verify(users.find("ann")).never();
      });
    `,
    after: {},
    left: [/^a.test.ts:3:3 Each verify counts as an assertion/],
  },
  "a reset that is handed to forEach gets no index": {
    before: `
      import { mock, reset, resetCalls } from "ts-mockito";
      const all = [mock<object>()];
      all.forEach(reset);
      all.forEach(resetCalls);
    `,
    after: `
      import { clearInvocations, mock, reset } from "@stubito/jest";
      const all = [mock<object>()];
      all.forEach((each) => reset(each));
      all.forEach((each) => clearInvocations(each));
    `,
  },
  "JavaScript gets no types, and a mock of unknown make runs nothing": {
    runner: "standalone",
    before: {
      "a.test.js": `
        const { capture, when } = require("ts-mockito");
        module.exports = (users) => {
          when(users.find("ann")).thenReturn(1);
          const [id] = capture(users.find).last();
        };
      `,
    },
    after: {
      "a.test.js": `
        const { argsOf, when } = require("@stubito/core/standalone");
        module.exports = (users) => {
          when(users.find).calledWith("ann").thenReturn(1);
          const [id] = argsOf(users.find);
        };
      `,
    },
  },
  "a result's type is found in a package whose exports name no types": {
    before: {
      "tsconfig.json": '{ "compilerOptions": { "moduleResolution": "node" } }',
      "node_modules/streams/package.json": '{ "types": "types.d.ts", "exports": "./dist/index.js" }',
      "node_modules/streams/types.d.ts": "export interface Feed { open(): { next(): void } }",
      "a.test.ts": `
        import { when } from "ts-mockito";
        import type { Feed } from "streams";
        declare const feed: Feed;
        when(feed.open()).thenReject(error);
      `,
    },
    after: {
      "a.test.ts": `
        import { when } from "@stubito/jest";
        import type { Feed } from "streams";
        declare const feed: Feed;
        when(feed.open).calledWith().thenAnswer(() => Promise.reject(error) as never);
      `,
    },
  },
  "a check with no count is not made into one": {
    before: `
      import { verify } from "ts-mockito";
      verify(users.find("ann"));
    `,
    left: [/^a.test.ts:2:1 +This has no count/],
  },
  "a call that a variable holds": {
    before: `
      import { when } from "ts-mockito";
      when(call).thenReturn(1);
    `,
    left: [/^a.test.ts:2:1 +The call on the mock is not written here/],
  },
  "a custom matcher": {
    before: `
      import { Matcher } from "ts-mockito/lib/matcher/type/Matcher";
      class Even extends Matcher {}
    `,
    left: [/^a.test.ts:2:20 .*argThat/],
  },
  "the runner's reset, where stubs are made once": {
    before: `
      import { mock, when } from "ts-mockito";
      const users = mock();
      when(users.size).thenReturn(1);
      beforeEach(() => jest.resetAllMocks());
      test("a", () => run(users));
    `,
    after: `
      import { mock, when } from "@stubito/jest";
      const users = mock();
      when(users.size).thenReturn(1);
      beforeEach(() => jest.resetAllMocks());
      test("a", () => run(users));
    `,
    left: [/^a.test.ts:4:18 +This now drops stubs/],
  },
  "a spy that is used after the runner's restore": {
    before: `
      import { spy, verify } from "ts-mockito";
      test("a", () => {
        const spied = spy(store);
        jest.restoreAllMocks();
        verify(spied.save()).never();
      });
    `,
    after: {},
    left: [/^a.test.ts:3:17 +Stubito undoes this spy/],
  },
  "repeated items in objectContaining": {
    before: `
      import { objectContaining } from "ts-mockito";
      const pair = objectContaining({ dice: [6, 6] });
    `,
    after: `
      import { like } from "@stubito/jest";
      const pair = like({ dice: [6, 6] });
    `,
    left: [/^a.test.ts:2:27 +like\(…\) wants the whole of an array/],
  },
});
