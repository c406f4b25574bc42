import { swcOptions } from "./swc-options.mjs";

export default {
  setupFilesAfterEnv: ["@stubito/jest/setup"],
  testPathIgnorePatterns: ["/node_modules/", "\\.vitest\\.test\\.ts$"],
  transform: { "\\.tsx?$": ["@swc/jest", swcOptions] },
  // The examples are written once, with Vitest's imports. A Jest project imports the names on the right instead.
  moduleNameMapper: { "^@stubito/vitest$": "@stubito/jest", "^vitest$": "<rootDir>/vitest-on-jest.ts" },
};
