import type { Library } from "../model/values.ts";
import { findDescriptor } from "../reflection.ts";

/** The test runners, with the packages that compare, print and spy for them. */
export const runners: Library = {
  reserved: "asymmetricMatch|_isMockFunction|#(?:chai/|tinyspy:|jest[.:-]|vitest[.:-]|stubito\\.).*",
  packages:
    "(?:vitest|jest|playwright|storybook|chai)(?:-.+)?|@(?:vitest|jest|playwright|storybook|std|stubito)/.+|expect|pretty-format|tinyspy|loupe|deep-eql|concordance|stubito",
  inspects: true,
};

/** Whether this is one of the runner's asymmetric matchers, such as `expect.any(Date)`. */
export function isRunnersMatcher(value: object): boolean {
  // Bun's inherit the mark.
  return "$$typeof" in value && findDescriptor(value, "$$typeof")?.value === Symbol.for("jest.asymmetricMatcher");
}
