import { tsdownOptions } from "../../scripts/tsdown-options.mjs";

export default tsdownOptions(["src/index.ts", "src/setup.ts", "src/auto.ts", "src/matchers.ts"], ["esm"]);
