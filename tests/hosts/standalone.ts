import { installHooks } from "@stubito/core/standalone";
import { after, afterEach, before, beforeEach, describe as nodeDescribe, test as nodeTest } from "node:test";

installHooks({ beforeEach, afterEach, afterAll: after });

/** Adds the `each` of Vitest and Jest, which `node:test` lacks. */
function withEach(register) {
  const each = (rows) => (title, body) => {
    for (const row of rows) {
      const args = Array.isArray(row) ? row : [row];
      register(title.replace("%s", args[0]), () => body(...args));
    }
  };
  return Object.assign(register, { each });
}

const [describe, test] = [withEach(nodeDescribe), withEach(nodeTest)];

export * from "@stubito/core/standalone";
export { expect } from "expect";
export { after as afterAll, afterEach, before as beforeAll, beforeEach, describe, test };
export const runner = "standalone";
