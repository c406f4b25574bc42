// What each trial project installs. To try newer releases, raise the versions and the date together.

/** npm picks indirect dependencies as they were on this day, so a new release elsewhere cannot break a run. */
export const RESOLVED_AS_OF = "2026-12-20";

const suite = { "fast-check": "4.11.1", jsdom: "26.1.0" };
const typescript = { typescript: "5.9.3", "@types/node": "20.19.43" };
const jestExtended = { "jest-extended": "7.0.0", typescript: typescript.typescript };
const swc = { "@swc/core": "1.16.31", "@swc/jest": "0.2.39" };
const babel = {
  "@babel/core": "7.29.21",
  "@babel/plugin-transform-modules-commonjs": "7.29.17",
  "@babel/preset-env": "7.29.20",
  "@babel/preset-typescript": "7.29.17",
};
const jestTools = { ...suite, ...typescript, ...jestExtended, ...swc, ...babel, "ts-jest": "29.4.15" };
const standalone = { expect: "30.5.2", tinyspy: "4.0.6" };
const angular = ["common", "compiler", "compiler-cli", "core", "platform-browser"];

/** The dependencies of each project, beside Stubito itself. */
export const dependencies = {
  "vitest3.0": { vitest: "3.0.0", vite: "6.4.6" },
  "vitest4.0": { vitest: "4.0.18", vite: "7.3.8" },
  vitest3: { ...suite, ...jestExtended, vitest: "3.2.7", vite: "7.3.8" },
  vitest4: {
    ...suite,
    ...jestExtended,
    vitest: "4.1.12",
    "@vitest/browser-playwright": "4.1.12",
    playwright: "1.66.1",
  },
  vitest5: { ...suite, ...jestExtended, vitest: "5.1.2", node: "24.21.0" },
  jest29: { ...jestTools, jest: "29.7.0", "@types/jest": "29.5.14", "jest-environment-jsdom": "29.7.0" },
  jest30: { ...jestTools, jest: "30.5.2", "@types/jest": "30.0.0", "jest-environment-jsdom": "30.5.2" },
  standalone: { ...suite, ...standalone, tsx: "4.23.16", mocha: "12.0.3" },
  angular: {
    ...Object.fromEntries(angular.map((name) => [`@angular/${name}`, "22.3.4"])),
    "@angular/build": "22.3.1",
    "@angular/cli": "22.3.1",
    jsdom: suite.jsdom,
    node: "24.21.0",
    rxjs: "7.8.2",
    typescript: "6.0.3",
    vitest: "5.1.2",
  },
  bun: { ...standalone, bun: "1.5.0" },
  others: { ...standalone, "@playwright/test": "1.66.1", deno: "2.9.6", storybook: "11.0.5" },
  mutation: {
    "@stryker-mutator/core": "9.6.1",
    rolldown: "1.5.1",
    vitest: "4.1.12",
  },
  git: { ...typescript, ...standalone, ...swc, tsx: "4.23.16", vitest: "4.1.12", jest: "30.5.2" },
};
