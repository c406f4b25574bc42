import type { Transformer } from "../transformer.ts";
import { golevelup } from "./golevelup/index.ts";
import { jestWhen } from "./jest-when/index.ts";
import { mockExtended } from "./mock-extended/index.ts";
import { tsMockito } from "./ts-mockito/index.ts";
import { vitestWhen } from "./vitest-when/index.ts";

/** One for each library. */
export const transformers: Transformer[] = [mockExtended, golevelup, tsMockito, jestWhen, vitestWhen];

/** Every package that the command replaces. */
export const oldModules: string[] = transformers.flatMap(({ modules }) => modules);
