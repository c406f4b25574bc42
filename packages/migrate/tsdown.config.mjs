import { copyFileSync } from "node:fs";
import { join } from "node:path";

/** To import a CommonJS file, Node first scans all its text for exports. For the compiler that takes a second. */
const requireCompiler = {
  name: "require-compiler",
  resolveId: { order: "pre", handler: (id) => (id === "typescript" ? "\0compiler" : null) },
  load: (id) =>
    id === "\0compiler"
      ? 'import { createRequire } from "node:module"; export default createRequire(import.meta.url)("typescript");'
      : null,
};

export default {
  entry: ["src/cli.ts"],
  format: ["esm"],
  platform: "node",
  target: "node20",
  fixedExtension: true,
  hash: false,
  dts: false,
  inputOptions: (options) => ({ ...options, plugins: [requireCompiler, options.plugins] }),
  logLevel: "warn",
  onSuccess: ({ cwd }) => copyFileSync(join(cwd, "../../LICENSE"), join(cwd, "dist/LICENSE")),
};
