// For an error whose stack has been replaced, Deno prints the message and then all of that stack but its first line.

const isDeno = "Deno" in globalThis;

/** The stack to give an error. On Deno it holds only the first line of the message, or the rest would print twice. */
export function printableStack(stack: string): string {
  return isDeno ? stack.replace(/\n(?! {4}at ).*/g, "") : stack;
}
