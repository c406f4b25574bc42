import swc from "unplugin-swc";
import { defaultExclude, defineConfig } from "vitest/config";
import { swcOptions } from "./swc-options.mjs";

/** The examples that run with this entry of Stubito's as their setup file. */
function project(entry, files) {
  return { extends: true, test: { name: entry, setupFiles: [`@stubito/vitest/${entry}`], ...files } };
}

export default defineConfig({
  // NestJS finds a constructor's dependencies through decorator metadata, which SWC writes.
  plugins: [swc.vite({ ...swcOptions, tsconfigFile: false })],
  oxc: false,
  test: {
    projects: [
      project("setup", { exclude: [...defaultExclude, "**/*.jest.test.ts", "auto/**"] }),
      project("auto", { include: ["auto/*.test.ts"] }),
    ],
    // Load the built adapter as Node would from node_modules. Vitest would transform a linked package.
    server: { deps: { external: [/adapter\/dist\/(?!setup|auto)/] } },
  },
});
