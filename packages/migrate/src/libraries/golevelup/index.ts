import type { Transformer } from "../../transformer.ts";

/** @golevelup/ts-jest and @golevelup/ts-vitest. */
export const golevelup: Transformer = {
  modules: ["@golevelup/ts-jest", "@golevelup/ts-vitest"],
  rewrite(file) {
    for (const reference of file.references) {
      if (reference.name === "createMock") file.rename(reference, "mockDeep");
      if (reference.name === "DeepMocked") file.rename(reference, "DeepMocked");
    }
  },
};
