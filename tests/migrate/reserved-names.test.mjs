// The names that Stubito's mocks do not make up. The fixtures called reserved-names hold what the rewrite must do.

import { testRewrites } from "./support/rewrites.mjs";

testRewrites({
  "the project's own type gets its reserved names, and a hook only if code reads it": {
    before: `
      import { mock } from "jest-mock-extended";
      interface Step { id: string; tagName: string; onModuleInit(): void; onModuleDestroy(): void }
      const stop = (step: Step) => step.onModuleDestroy();
      mock<Step>({ id: "a" });
      mock<Step>({ tagName: "a", onModuleDestroy() {} });
    `,
    after: `
      import { fn, mock } from "@stubito/jest";
      interface Step { id: string; tagName: string; onModuleInit(): void; onModuleDestroy(): void }
      const stop = (step: Step) => step.onModuleDestroy();
      mock<Step>({ id: "a", onModuleDestroy: fn() as never, tagName: fn() as never });
      mock<Step>({ tagName: "a", onModuleDestroy() {} });
    `,
  },
  "a read from a real object does not count": {
    before: `
      import { mock } from "jest-mock-extended";
      class Pool { onModuleInit() {} restart() { this.onModuleInit(); } }
      const shared = new Pool();
      shared.onModuleInit();
      mock<Pool>();
    `,
    after: `
      import { mock } from "@stubito/jest";
      class Pool { onModuleInit() {} restart() { this.onModuleInit(); } }
      const shared = new Pool();
      shared.onModuleInit();
      mock<Pool>();
    `,
  },
  "with no type, a mock gets the names that are read from it": {
    before: { "a.test.js": 'import { mock } from "jest-mock-extended";\nconst a = mock(), b = mock();\na.toJSON();\n' },
    after: {
      "a.test.js":
        'import { fn, mock } from "@stubito/jest";\nconst a = mock({ toJSON: fn() }), b = mock();\na.toJSON();\n',
    },
  },
  "a mock is listed if it has a fallback, or its values cannot take more": {
    before: `
      import { mock } from "jest-mock-extended";
      mock<{ nodeName(): string }>({}, { fallbackMockImplementation: () => 1 });
      mock<{ toJSON(): string; valueOf(): number }>();
      class Leaf { size() {} }
      mock<Leaf & { tagName: string }>(new Leaf());
    `,
    after: {},
    left: [/:2:1 A Stubito mock makes up no nodeName/, /:3:1 .* no toJSON/, /:5:1 .* no tagName/],
  },
  "a read below a deep mock is listed, unless the test gave that member": {
    before: `
      import { createMock } from "@golevelup/ts-jest";
      const page = createMock<Page>();
      page.body.hasAttribute.mockReturnValue(true);
      page.head = head;
      page.head.hasAttribute("a");
    `,
    after: {},
    left: [/:3:1 A Stubito mock makes up no hasAttribute/],
  },
});
