// Bundles the instrumented source, so that the suite meets it as it meets a release: one adapter, outside its own files.

import { resolve } from "node:path";
import { build } from "rolldown";

await build({
  input: ["index", "setup"].map((name) => `packages/vitest-adapter/src/${name}.ts`),
  external: ["vitest"],
  resolve: {
    alias: {
      "@stubito/core": resolve("packages/core/src/index.ts"),
    },
  },
  output: { dir: "packages/vitest-adapter/dist", entryFileNames: "[name].mjs", chunkFileNames: "[name].mjs" },
});
