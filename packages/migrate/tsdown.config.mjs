import { copyFileSync } from "node:fs";
import { join } from "node:path";

export default {
  entry: ["src/cli.ts"],
  format: ["esm"],
  platform: "node",
  target: "node20",
  fixedExtension: true,
  hash: false,
  dts: false,
  logLevel: "warn",
  onSuccess: ({ cwd }) => copyFileSync(join(cwd, "../../LICENSE"), join(cwd, "dist/LICENSE")),
};
