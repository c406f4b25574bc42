import type { Transformer } from "../transformer.ts";
import { golevelup } from "./golevelup/index.ts";
import { mockExtended } from "./mock-extended/index.ts";

/** One for each library. */
export const transformers: Transformer[] = [mockExtended, golevelup];

/** Every package that the command replaces. */
export const oldModules: string[] = transformers.flatMap(({ modules }) => modules);
