import { copyFileSync } from "node:fs";
import { join } from "node:path";

/**
 * The build of one package. The core is bundled into each adapter, so that one tarball is a whole install.
 * Comments are left to the declarations: a test file pays for every byte that it loads.
 */
export function tsdownOptions(entry, format) {
  return {
    entry,
    format,
    platform: "neutral",
    target: "es2022",
    fixedExtension: true,
    hash: false,
    logLevel: "warn",
    inputOptions: { checks: { pluginTimings: false } },
    dts: { oxc: true },
    deps: { neverBundle: [/^node:/, "vitest", "@jest/globals", "expect", "jest-mock", "tinyspy"] },
    // Without strict mode, CommonJS would turn a `this` of undefined into the global object.
    outputOptions: { comments: false, strict: true },
    onSuccess: ({ cwd }) => copyFileSync(join(cwd, "../../LICENSE"), join(cwd, "dist/LICENSE")),
  };
}
