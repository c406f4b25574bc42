import "@stubito/vitest/setup";

export * from "@stubito/vitest";
export { expect } from "vitest";
