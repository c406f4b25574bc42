import type { Reference } from "../../names/references.ts";
import type { TestFile } from "../../transformer.ts";

/** The two packages, which have nearly the same API. */
export const MODULES: string[] = ["jest-mock-extended", "vitest-mock-extended"];

/** How to rewrite each of some exports. A rule that makes no edit leaves the use to be listed. */
export type Rules = Record<string, (file: TestFile, reference: Reference) => void>;

/** The rule for an export that only changes its name. */
export function renamedTo(name: string): Rules[string] {
  return (file, reference) => file.rename(reference, name);
}
