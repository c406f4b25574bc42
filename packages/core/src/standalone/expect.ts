import { expect as imported } from "expect";
import { ownDirectory } from "../runtime/sites.ts";
import { requireFrom } from "./built-ins.ts";

/** Jest's `expect`. On Bun, that package's ES module entry exports `undefined`, and only its CommonJS works. */
export const expect: typeof imported =
  imported ?? requireFrom<{ expect: typeof imported }>(ownDirectory!, "expect").expect;
