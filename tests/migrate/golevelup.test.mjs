// What the rewrites look like, and what is left. fixtures/ holds what they must do.

import { testRewrites } from "./support/rewrites.mjs";

testRewrites({
  "only a mock with data gets an option": {
    before: `
      import { createMock, DeepMocked } from '@golevelup/ts-jest';
      const users: DeepMocked<Users> = createMock<Users>({ find: jest.fn().mockReturnValue(1) });
      const bob = createMock<User>({ id: 2 }, { name: 'bob' });
      builder.useMocker(createMock);
    `,
    after: `
      import { DeepMocked, mockDeep } from '@stubito/jest';
      const users: DeepMocked<Users> = mockDeep<Users>({ find: jest.fn().mockReturnValue(1) });
      const bob = mockDeep<User>({ id: 2 }, { name: 'bob', asData: true });
      builder.useMocker(mockDeep);
    `,
  },
  "a test file says an option once": {
    before: `
      import { createMock } from "@golevelup/ts-jest";

      // The people.
      test("a", () => greet(createMock<User>({ id: 1 }), createMock<User>({ id: 2 })));
    `,
    after: `
      import { configure, mockDeep } from "@stubito/jest";

      configure({ mockDeep: { asData: true } });

      // The people.
      test("a", () => greet(mockDeep<User>({ id: 1 }), mockDeep<User>({ id: 2 })));
    `,
  },
  "a helper, which must not configure its importers, keeps it in a constant": {
    before: `
      import { createMock } from "@golevelup/ts-jest";
      export const ann = createMock<User>({ id: 1 });
      export const bob = createMock<User>({ id: 2 }, { name: "bob" });
    `,
    after: `
      import { mockDeep } from "@stubito/jest";
      const deepOptions = { asData: true } as const;
      export const ann = mockDeep<User>({ id: 1 }, deepOptions);
      export const bob = mockDeep<User>({ id: 2 }, { name: "bob", ...deepOptions });
    `,
  },
  "only a result that would not compile is marked": {
    before: `
      import { createMock } from "@golevelup/ts-jest";
      interface Host { whole(): { a: number }; part(): { a: number; b: number }; any(): any; get<Value>(): Value }
      createMock<Host>({ whole: () => ({ a: 1 }), part: () => ({ a: 1 }), any: () => ({}), get: () => 1 + 1 });
    `,
    after: `
      import { mockDeep, partial } from "@stubito/jest";
      interface Host { whole(): { a: number }; part(): { a: number; b: number }; any(): any; get<Value>(): Value }
      mockDeep<Host>({ whole: () => ({ a: 1 }), part: () => partial({ a: 1 }), any: () => ({}), get: () => (1 + 1) as never });
    `,
  },
  "only a mock that is reached through a call with arguments gets sameChild": {
    before: `
      import { createMock } from "@golevelup/ts-jest";
      const db = createMock<Db>();
      const host: { http(): { request(): void } } = createMock();
      db.schema().table("a").count.mockReturnValue(1);
      (host.http().request as jest.Mock).mockReturnValue(1);
    `,
    after: `
      import { mockDeep, spy } from "@stubito/jest";
      const db = mockDeep<Db>({}, { sameChild: true });
      const host: { http(): { request(): void } } = mockDeep();
      spy(db.schema().table("a")).count.mockReturnValue(1);
      (host.http().request as jest.Mock).mockReturnValue(1);
    `,
  },
  "a helper's mock that exists before the test file can configure it": {
    before: {
      "db.ts": `
        import { createMock } from "@golevelup/ts-jest";
        export const db = createMock<Db>();
      `,
      "a.test.ts": `
        import { db } from "./db";
        test("a", () => expect(db.table("a").remove).not.toHaveBeenCalled());
      `,
    },
    after: {},
    left: [/^a.test.ts:\d:17 .*Make this mock with { sameChild: true }/],
  },
  "the same, where the mock cannot be traced": {
    before: {
      "db.ts": `
        import { createMock } from "@golevelup/ts-jest";
        export const db = new Map([["db", createMock<Db>()]]).get("db");
      `,
      "a.test.ts": `
        import { db } from "./db";
        test("a", () => expect(db.table("a").remove).not.toHaveBeenCalled());
      `,
    },
    after: {},
    left: [/^a.test.ts:\d:17 .*Make this mock with { sameChild: true }/],
  },
  "a chain may lead into the mock that a once-answer gives": {
    before: `
      import { createMock } from "@golevelup/ts-jest";
      test("a", () => {
        const db = createMock();
        db.table.mockReturnValueOnce(createMock());
        expect(db.table().row(1).remove).not.toHaveBeenCalled();
      });
    `,
    after: `
      import { configure, mockDeep } from "@stubito/jest";
      configure({ mockDeep: { sameChild: true } });
      test("a", () => {
        const db = mockDeep();
        db.table.mockReturnValueOnce(mockDeep());
        expect(db.table().row(1).remove).not.toHaveBeenCalled();
      });
    `,
  },
  "options that cannot be read stay": {
    before: `
      import { createMock } from "@golevelup/ts-jest";
      createMock<Db>({}, { strict: isStrict });
    `,
    left: [/:2:1 Write the options in place/],
  },
});
