export * from "@stubito/core/standalone";
export { expect } from "expect";
