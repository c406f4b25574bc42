import type { Site } from "./sites.ts";
import { nameAt } from "./source.ts";

/** Set while text is made that must not depend on the source. */
let keepsGivenNames = false;

/** Makes text in which an unnamed mock is "mock", as snapshots, `getMockName()` and `mockingDetails` have it. */
export function withGivenNames<Result>(job: () => Result): Result {
  const before = keepsGivenNames;
  keepsGivenNames = true;
  try {
    return job();
  } finally {
    keepsGivenNames = before;
  }
}

/** The name of a mock or a spy in a message. One that was given none takes its variable's or property's. */
export function mockName({ name, origin }: { name: string; origin: Site | undefined }): string {
  if (!origin || keepsGivenNames) return name;
  const written = ((origin as Site & { written?: string }).written ??= nameAt(origin) ?? "");
  return written ? name.replace(/^([gs]et )?(?:mock|fn|spy)\b/, (_, role = "") => role + written) : name;
}
