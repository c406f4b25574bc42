import { testRewrites } from "./support/rewrites.mjs";

const OLD = 'import { mock } from "jest-mock-extended";';
const NEW = 'import { mock } from "@stubito/jest";';
const GOLEVELUP = 'import { createMock } from "@golevelup/ts-jest";';
const DEEP = 'import { mockDeep } from "@stubito/jest";';

/** A file that ends with a use of `mock`. A line with no space in it is a module to import. */
const file = (...lines) =>
  [...lines.map((line) => (/^\S+$/.test(line) ? `import {} from "${line}";` : line)), "mock();", ""].join("\n");

const moves = (before, after) => ({ before: file(...before), after: file(...after) });

const helper = 'export { mock } from "jest-mock-extended";\n';

testRewrites({
  "the import moves up among sorted packages": moves(
    ["@nestjs/core", "axios", OLD, "zod", "./users"],
    ["@nestjs/core", NEW, "axios", "zod", "./users"],
  ),
  "it moves down": {
    before: `${GOLEVELUP}\nimport { Test } from "@nestjs/testing";\n\ncreateMock<Db>();\n`,
    after: `import { Test } from "@nestjs/testing";\n${DEEP}\n\nmockDeep<Db>();\n`,
  },
  "it stays among packages that are not sorted": moves(["zod", "axios", OLD], ["zod", "axios", NEW]),
  "it stays in its group": moves(["@aws/s3", "", "axios", OLD, "", "./a"], ["@aws/s3", "", NEW, "axios", "", "./a"]),
  "it stays below Node's modules where those come first": moves(
    ["node:os", "path", "axios", OLD],
    ["node:os", "path", NEW, "axios"],
  ),
  "it goes above one of Node's modules that is sorted as a package": moves(["axios", "fs", OLD], [NEW, "axios", "fs"]),
  "it does not pass an import that is there for its effect": moves(
    ["axios", 'import "dotenv/config";', "express", OLD],
    ["axios", 'import "dotenv/config";', NEW, "express"],
  ),
  "a header stays on top, and each comment with its import": moves(
    ["// Copyright us", "// @ts-expect-error no types", "axios", "// For the mocks", `${OLD} // why`, "zod"],
    ["// Copyright us", "// For the mocks", `${NEW} // why`, "// @ts-expect-error no types", "axios", "zod"],
  ),
  "imports that share a line stay": moves([`import a from "axios"; ${OLD}`], [`import a from "axios"; ${NEW}`]),
  "a byte-order mark and the line ends stay": {
    before: `\uFEFF${file("axios", OLD).replaceAll("\n", "\r\n")}`,
    after: `\uFEFF${file(NEW, "axios").replaceAll("\n", "\r\n")}`,
  },
  "types and values move together": {
    before: file("axios", 'import type { MockProxy } from "jest-mock-extended";', OLD, "let a: MockProxy<A>;"),
    after: file('import type { Mocked } from "@stubito/jest";', NEW, "axios", "let a: Mocked<A>;"),
  },
  "it does not move below an import that may run a factory which uses it": {
    before: `${GOLEVELUP}\nimport { s3 } from "@nestjs/s3";\njest.mock("@nestjs/s3", () => ({ s3: createMock<S3>() }));\n`,
    after: `${DEEP}\nimport { s3 } from "@nestjs/s3";\njest.mock("@nestjs/s3", () => ({ s3: mockDeep<S3>() }));\n`,
  },
  "beside an old import that stays, the new one is sorted too": {
    before: file("axios", 'import { mock, unknown } from "jest-mock-extended";', "unknown(1, 2);"),
    after: file(NEW, "axios", 'import { unknown } from "jest-mock-extended";', "unknown(1, 2);"),
    left: [/^a\.test\.ts:4:1 unknown of jest-mock-extended has no counterpart/],
  },
  "the aliases of the project are no packages": {
    before: {
      "tsconfig.json": '{ "compilerOptions": { "paths": { "app/*": ["./*"] } } }',
      "users.ts": "export {};",
      "a.test.ts": file("axios", OLD, "app/users"),
    },
    after: { "a.test.ts": file(NEW, "axios", "app/users") },
  },
  "an import from a helper moves up to the packages": {
    before: {
      "helper.ts": helper,
      "a.test.ts": file("@aws/s3", "zod", "", 'import { mock } from "./helper";', "", "./users"),
    },
    after: { "a.test.ts": file("@aws/s3", NEW, "zod", "", "./users") },
  },
});
