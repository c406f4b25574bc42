import "@stubito/jest/setup";

export * from "@stubito/jest";
export { expect, jest as native } from "@jest/globals";
