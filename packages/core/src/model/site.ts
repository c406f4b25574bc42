/** A place in the user's code. Its stack is formatted only when something asks for it. */
export interface Site {
  stack?: unknown;
  /** The mapped `file:line:column`, or `null` if the stack holds no frame of the user's. */
  location?: string | null;
}
