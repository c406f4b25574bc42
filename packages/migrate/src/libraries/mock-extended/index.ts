import ts from "typescript";
import type { Reference } from "../../names/references.ts";
import type { TestFile, Transformer } from "../../transformer.ts";
import { castAssignedMethods } from "../looser-types.ts";
import { listDeepReads } from "../reserved-names.ts";
import { OWN_ANSWERS } from "../shared.ts";
import { rewriteCalledWith } from "./called-with.ts";
import { FACTORIES, rewriteMocks } from "./factories.ts";
import { HELPERS } from "./helpers.ts";
import { MATCHERS } from "./matchers.ts";
import { MODULES } from "./modules.ts";
import { TYPES } from "./types.ts";

const VALUES: Record<string, (file: TestFile, reference: Reference) => void> = {
  ...FACTORIES,
  ...MATCHERS,
  ...HELPERS,
};

/** jest-mock-extended and vitest-mock-extended. */
export const mockExtended: Transformer = {
  modules: MODULES,
  mentions: new RegExp(`\\bcalledWith\\b|${OWN_ANSWERS.source}`),
  rewrite(file) {
    rewriteCalledWith(file);
    if (file.references.length > 0) castAssignedMethods(file, MODULES);
    rewriteMocks(file);
    listDeepReads(file, MODULES);
    for (const reference of file.references) {
      const isType =
        reference.isType || (ts.isExportSpecifier(reference.node.parent) && Object.hasOwn(TYPES, reference.name));
      const rules = isType ? TYPES : VALUES;
      if (Object.hasOwn(rules, reference.name)) rules[reference.name]!(file, { ...reference, isType });
    }
  },
};
