import { jest } from "@jest/globals";

export * from "@stubito/jest";
export { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "@jest/globals";
export const native = jest;
export const runner = "jest";
