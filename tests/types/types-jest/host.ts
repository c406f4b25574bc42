import "@stubito/jest/setup";

const globalExpect = expect;

export * from "@stubito/jest";
export { globalExpect as expect };
