import type { Diagnosis } from "../model/diagnosis.ts";

/** The part of the state that stacks and the reading of source use. */
export class SourceState {
  /** Set while text is made that must not depend on the source, such as a snapshot's. */
  keepsGivenNames = false;
  /** `Error.stackTraceLimit` as the user had it, while a site is captured. */
  usersLimit = 0;
  /** The file that was last found to be the user's, which saves testing its path again. */
  lastUsersFile: string | undefined;
  /** `undefined` until it is first needed, and `null` if it cannot be loaded. */
  diagnosis: Diagnosis | null | undefined;
}
