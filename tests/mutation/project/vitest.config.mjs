import { resolve } from "node:path";

export default {
  resolve: { alias: { "#host": resolve("hosts/vitest.ts") } },
  test: {
    include: ["suite/**/*.test.ts", "end-of-test.test.ts"],
    // These take seconds each, which every surviving mutant would cost again.
    exclude: ["**/{limits,large-values,random-*,mockito,drop-in,garbage}.test.ts"],
    setupFiles: ["@stubito/vitest/setup"],
    runner: "./worker.mjs",
    pool: "threads",
    reporters: [{}],
    testTimeout: 20_000,
  },
};
