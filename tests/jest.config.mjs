export default {
  testMatch: ["<rootDir>/suite/**/*.test.ts"],
  roots: ["<rootDir>/suite"],
  moduleNameMapper: { "^#host$": "<rootDir>/hosts/jest.ts" },
  setupFilesAfterEnv: ["@stubito/jest/setup"],
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  testTimeout: 60_000,
};
