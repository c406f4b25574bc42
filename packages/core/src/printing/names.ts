import type { Site } from "../model/site.ts";
import { state } from "../runtime/state.ts";
import { nameAt, takenAt } from "../source/questions.ts";

/** Makes text in which an unnamed mock is "mock", as snapshots, `getMockName()` and `mockingDetails` have it. */
export function withGivenNames<Result>(job: () => Result): Result {
  const before = state.source.keepsGivenNames;
  state.source.keepsGivenNames = true;
  try {
    return job();
  } finally {
    state.source.keepsGivenNames = before;
  }
}

/** The name of a mock or a spy in a message. One that was given none takes its variable's or property's. */
export function mockName({ name, origin }: { name: string; origin: Site | undefined }): string {
  if (!origin || state.source.keepsGivenNames) return name;
  const written = (origin.written ??= (origin.element ? takenAt(origin)?.[origin.element] : nameAt(origin)) ?? "");
  return written ? name.replace(/^([gs]et )?(?:mock|fn|spy|object|module)\b/, (_, role = "") => role + written) : name;
}
