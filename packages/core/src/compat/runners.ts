import type { Library } from "../model/values.ts";

/** The test runners, with the packages that compare, print and spy for them. */
export const runners: Library = {
  reserved: "asymmetricMatch|_isMockFunction|#(?:chai/|tinyspy:|jest[.:-]|vitest[.:-]|stubito\\.).*",
  packages:
    "(?:vitest|jest|playwright|storybook|chai)(?:-.+)?|@(?:vitest|jest|playwright|storybook|std|stubito)/.+|expect|pretty-format|tinyspy|loupe|deep-eql|concordance|stubito",
  inspects: true,
};
