import type { Transformer } from "../../transformer.ts";

/** jest-mock-extended and vitest-mock-extended. */
export const mockExtended: Transformer = {
  modules: ["jest-mock-extended", "vitest-mock-extended"],
  rewrite(file) {
    for (const reference of file.references) if (reference.name === "mock") file.rename(reference, "mock");
  },
};
