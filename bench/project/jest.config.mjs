import { projectsFor } from "./config/projects.cjs";

export default {
  testSequencer: "./config/jest-sequencer.cjs",
  testTimeout: 120_000,
  projects: projectsFor("jest").map(({ name, files, setupFiles }) => ({
    displayName: name,
    rootDir: import.meta.dirname,
    testMatch: [`<rootDir>/${files}`],
    setupFilesAfterEnv: setupFiles,
    moduleNameMapper: { "^#runner$": "<rootDir>/hosts/jest.js" },
    transform: { "\\.js$": ["babel-jest", { plugins: ["@babel/plugin-transform-modules-commonjs"] }] },
  })),
};
