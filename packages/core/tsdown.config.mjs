import { tsdownOptions } from "../../scripts/tsdown-options.mjs";

const options = tsdownOptions(["src/index.ts", "src/api.ts", "src/standalone.ts"], ["esm", "cjs"]);

// A shared chunk is named after one of its modules. Its declarations would take the file of the "api" entry.
export default {
  ...options,
  outputOptions: (defaults, format) => ({
    ...defaults,
    ...options.outputOptions,
    chunkFileNames: `shared-[name].${format === "cjs" ? "cjs" : "mjs"}`,
  }),
};
