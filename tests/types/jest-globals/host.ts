import "@stubito/jest/setup";
// Under pnpm, a declaration file can name the type of any Jest spy only once its package is imported somewhere.
import type {} from "jest-mock";

export * from "@stubito/jest";
export { expect, jest as native } from "@jest/globals";
