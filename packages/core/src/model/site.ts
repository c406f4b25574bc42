import type { Place } from "./diagnosis.ts";

/** A place in the user's code. Its stack is formatted only when something asks for it. */
export interface Site {
  stack?: unknown;
  /** The mapped place, or `null` if the stack has none. */
  place?: Place | null;
  /** What the source calls the mock that was made here. */
  written?: string;
  /** For a mock of `injectMocks`, its position in the result. */
  element?: number;
}
