import { tsdownOptions } from "../../scripts/tsdown-options.mjs";

export default tsdownOptions(["src/index.ts", "src/api.ts", "src/standalone.ts"], ["esm", "cjs"]);
