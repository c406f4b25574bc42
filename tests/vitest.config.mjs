import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "#host": fileURLToPath(new URL("hosts/vitest.ts", import.meta.url)) } },
  test: {
    include: ["suite/**/*.test.ts", "mutation/*.test.ts"],
    setupFiles: ["@stubito/vitest/setup"],
    // Load the built adapter as Node would from node_modules. Vitest would transform a linked package.
    server: { deps: { external: [/adapter\/dist\/(?!setup)/] } },
    testTimeout: 60_000,
  },
});
