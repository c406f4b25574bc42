import { copyFileSync } from "node:fs";
import { join } from "node:path";

const keepNames = { class: true, function: false };

/**
 * The build of one package. The core is bundled into each adapter, so that one tarball is a whole install.
 * A test file pays for every byte that it loads, so the code is minified unless STUBITO_READABLE is set.
 */
export function tsdownOptions(entry, format, finish) {
  return {
    entry,
    format,
    platform: "neutral",
    target: "es2022",
    fixedExtension: true,
    hash: false,
    logLevel: "warn",
    inputOptions: { checks: { pluginTimings: false } },
    minify: process.env.STUBITO_READABLE ? false : { mangle: { keepNames }, compress: { keepNames } },
    dts: { oxc: true },
    deps: { neverBundle: [/^node:/, "vitest", "@jest/globals", "expect", "jest-mock", "tinyspy"] },
    // Without strict mode, CommonJS would turn a `this` of undefined into the global object.
    outputOptions: { comments: false, strict: true },
    onSuccess({ cwd }) {
      copyFileSync(join(cwd, "../../LICENSE"), join(cwd, "dist/LICENSE"));
      finish?.(join(cwd, "dist"));
    },
  };
}
