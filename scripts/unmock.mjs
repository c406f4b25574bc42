import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * Keeps Jest's `automock` away from a build. Jest takes a file's mock from the `__mocks__` folder beside it, and there
 * each one hands back the real file. Without `automock`, nothing reads them.
 */
export function writeRealMocks(dist) {
  mkdirSync(join(dist, "__mocks__"), { recursive: true });
  for (const file of readdirSync(dist).filter((name) => name.endsWith(".cjs"))) {
    const source = `module.exports = require("@jest/globals").jest.requireActual("../${file}");\n`;
    writeFileSync(join(dist, "__mocks__", file), source);
  }
}
