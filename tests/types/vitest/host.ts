import "@stubito/vitest/setup";

export * from "@stubito/vitest";
export { expect, vi as native } from "vitest";
