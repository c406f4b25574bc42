import { swcOptions } from "./swc-options.mjs";

/** The examples that run with this entry of Stubito's as their setup file. */
function project(entry, files) {
  return {
    displayName: entry,
    setupFilesAfterEnv: [`@stubito/jest/${entry}`],
    transform: { "\\.tsx?$": ["@swc/jest", swcOptions] },
    // The examples are written once, with Vitest's imports. A Jest project imports the names on the right instead.
    moduleNameMapper: { "^@stubito/vitest$": "@stubito/jest", "^vitest$": "<rootDir>/vitest-on-jest.ts" },
    ...files,
  };
}

export default {
  projects: [
    project("setup", { testPathIgnorePatterns: ["/node_modules/", "\\.vitest\\.test\\.ts$", "<rootDir>/auto/"] }),
    project("auto", { roots: ["<rootDir>/auto"] }),
  ],
};
