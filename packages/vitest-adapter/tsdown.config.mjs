import { buildWithLateParts } from "../../scripts/late-parts.mjs";
import { declareMatcherTypes } from "../../scripts/matcher-types.mjs";
import { tsdownOptions } from "../../scripts/tsdown-options.mjs";

const entries = ["src/index.ts", "src/setup.ts", "src/auto.ts", "src/matchers.ts"];
const options = tsdownOptions(entries, ["esm"], declareMatcherTypes);

// tsdown writes only the declarations.
export default {
  ...options,
  dts: { ...options.dts, emitDtsOnly: true },
  hooks: {
    async "build:done"(context) {
      const { minify, sourcemap, outputOptions } = options;
      await buildWithLateParts(context.options.cwd, entries, { ...outputOptions, minify, sourcemap });
      await options.hooks["build:done"](context);
    },
  },
};
