import { resolve } from "node:path";
import { BaseSequencer } from "vitest/node";

const FIRST = /matching\/(?!large)|verification\/(?!waiting)/;

/** A run stops at its first failure, so the quick files that are likeliest to fail go first. */
class LikeliestFirst extends BaseSequencer {
  sort(files) {
    return files.toSorted((a, b) => FIRST.test(b.moduleId) - FIRST.test(a.moduleId));
  }
}

export default {
  resolve: { alias: { "#host": resolve("hosts/vitest.ts") } },
  test: {
    include: ["suite/**/*.test.ts", "end-of-test.test.ts"],
    // These take seconds each, which every surviving mutant would cost again.
    exclude: ["**/{limits,random-values,mockito,drop-in,dom,garbage}.test.ts"],
    setupFiles: ["@stubito/vitest/setup"],
    server: { deps: { external: [/adapter\/dist\/(?!setup)/] } },
    isolate: false,
    testTimeout: 20_000,
    sequence: { sequencer: LikeliestFirst },
  },
};
