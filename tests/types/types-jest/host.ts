import "@stubito/jest/setup";

const globalExpect = expect;
export const native = jest;

export * from "@stubito/jest";
export { globalExpect as expect };
