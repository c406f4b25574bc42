// What `import … from "vitest"` gives when Jest runs the examples.

import { jest } from "@jest/globals";

export { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "@jest/globals";
export const vi = jest;
