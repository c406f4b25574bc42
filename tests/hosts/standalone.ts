import { installHooks } from "@stubito/core/standalone";
import { after, afterEach, before, beforeEach, describe, test } from "node:test";

installHooks({ beforeEach, afterEach, afterAll: after });

export * from "@stubito/core/standalone";
export { expect } from "expect";
export { after as afterAll, afterEach, before as beforeAll, beforeEach, describe, test };
export const runner = "standalone";
