// What the rewrites look like, and what is left. fixtures/ holds what they must do.

import { testRewrites } from "./support/rewrites.mjs";

testRewrites({
  "only a mock with data gets an option": {
    before: `
      import { createMock, DeepMocked } from '@golevelup/ts-jest';
      const users: DeepMocked<Users> = createMock<Users>({ find: jest.fn().mockReturnValue(1) });
      const ann = createMock<User>({ id: 1 });
      const bob = createMock<User>({ id: 2 }, { name: 'bob' });
      builder.useMocker(createMock);
    `,
    after: `
      import { DeepMocked, mockDeep } from '@stubito/jest';
      const users: DeepMocked<Users> = mockDeep<Users>({ find: jest.fn().mockReturnValue(1) });
      const ann = mockDeep<User>({ id: 1 }, { asData: true });
      const bob = mockDeep<User>({ id: 2 }, { name: 'bob', asData: true });
      builder.useMocker(mockDeep);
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
  "a call with arguments is pinned to one result, or else listed": {
    before: `
      import { createMock } from "@golevelup/ts-jest";
      const db = createMock<Db>();
      db.table("a").count.mockReturnValue(1);
      db.schema().table("a").count.mockReturnValue(1);
      (db.schema().size as jest.Mock).mockReturnValue(1);
    `,
    after: `
      import { mockDeep, spy } from "@stubito/jest";
      const db = mockDeep<Db>();
      db.table.mockReturnValue(mockDeep());
      spy(db.table("a")).count.mockReturnValue(1);
      spy(db.schema().table("a")).count.mockReturnValue(1);
      (db.schema().size as jest.Mock).mockReturnValue(1);
    `,
    left: [/:5:5 Stubito gives one mock for each list of arguments/],
  },
  "options that cannot be read stay": {
    before: `
      import { createMock } from "@golevelup/ts-jest";
      createMock<Db>({}, { strict: isStrict });
    `,
    left: [/:2:1 Write the options in place/],
  },
});
