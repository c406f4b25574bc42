import { vi } from "vitest";

export * from "@stubito/vitest";
export { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
export const native = vi;
export const runner = "vitest";
