import swc from "unplugin-swc";
import { defaultExclude, defineConfig } from "vitest/config";
import { swcOptions } from "./swc-options.mjs";

export default defineConfig({
  // NestJS finds a constructor's dependencies through decorator metadata, which SWC writes.
  plugins: [swc.vite({ ...swcOptions, tsconfigFile: false })],
  oxc: false,
  test: {
    exclude: [...defaultExclude, "**/*.jest.test.ts"],
    setupFiles: ["@stubito/vitest/setup"],
    // Load the built adapter as Node would from node_modules. Vitest would transform a linked package.
    server: { deps: { external: [/adapter\/dist\/(?!setup)/] } },
  },
});
