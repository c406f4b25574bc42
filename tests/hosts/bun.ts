import { jest } from "bun:test";

export * from "@stubito/jest";
export { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "bun:test";
export const native = jest;
export const runner = "bun";
