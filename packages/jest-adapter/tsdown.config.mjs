import { declareMatcherTypes } from "../../scripts/matcher-types.mjs";
import { tsdownOptions } from "../../scripts/tsdown-options.mjs";
import { writeRealMocks } from "../../scripts/unmock.mjs";

export default tsdownOptions(
  ["src/index.ts", "src/setup.ts", "src/auto.ts", "src/matchers.ts"],
  ["esm", "cjs"],
  (dist) => {
    declareMatcherTypes(dist);
    writeRealMocks(dist);
  },
);
