import "@stubito/jest/setup";

export * from "@stubito/jest";
export { expect } from "@jest/globals";
