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
});
