import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { writeDiagnosis } from "./diagnosis-bundle.mjs";
import { fastLoad } from "./fast-load.mjs";
import { root } from "./workspace.mjs";

// The runners take only the file and the line from a source map, so a stack's names must be in the code.
const keepNames = { class: true, function: true };

/** A map's sources seem to lie inside dist, since the engine tells its own frames from the user's by their folder. */
function sourceInDist(source, map) {
  return relative(join(root, "packages"), resolve(dirname(map), source)).replaceAll("\\", "/");
}

/** The bundler points the declarations at maps too, which it does not write. */
function unlinkDeclarationMaps(dist) {
  for (const name of readdirSync(dist).filter((file) => /\.d\.[cm]ts$/.test(file))) {
    const path = join(dist, name);
    writeFileSync(path, readFileSync(path, "utf8").replace(/\/\/# sourceMappingURL=.*\s*$/, ""));
  }
}

/**
 * The build of one package. The core is bundled into each adapter, so that one tarball is a whole install.
 * A test file pays for the code that it loads, so that is minified unless STUBITO_READABLE is set. A source map is a
 * file of its own, which is read only when a stack is printed.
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
    sourcemap: true,
    plugins: [fastLoad],
    dts: { oxc: true, sourcemap: false },
    deps: { neverBundle: [/^node:/, "vitest", "@jest/globals", "expect", "jest-mock", "tinyspy"] },
    // Without strict mode, CommonJS would turn a `this` of undefined into the global object.
    outputOptions: { comments: false, strict: true, sourcemapPathTransform: sourceInDist },
    hooks: { "build:done": ({ options }) => writeDiagnosis(join(options.cwd, "dist")) },
    onSuccess({ cwd }) {
      copyFileSync(join(cwd, "../../LICENSE"), join(cwd, "dist/LICENSE"));
      unlinkDeclarationMaps(join(cwd, "dist"));
      finish?.(join(cwd, "dist"));
    },
  };
}
