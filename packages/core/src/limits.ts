// The bounds on copying, comparing and printing. docs/limits.md says what happens past each one.

/** Properties and elements copied from one call's arguments. */
export const COPIED_VALUES_PER_CALL = 50_000;
/** Values copied for one member between clears, after which each call gets the small allowance. */
export const COPIED_VALUES_PER_MEMBER = 2_000_000;
export const COPIED_VALUES_SMALL_ALLOWANCE = 200;
/** Binary data counts as one value for this many bytes. */
export const BYTES_PER_COPIED_VALUE = 32;
/** Objects of one wanted call that are searched for a matcher without its parentheses. */
export const SEARCHED_WANTED_VALUES = 200_000;

/** Calls of one member, between clears, that keep their file and line. */
export const CALLS_WITH_A_LINE = 200;

/** Pairs of values visited in one comparison. Shared references can make a small graph exponential to walk. */
export const COMPARISON_STEPS = 5_000_000;
/** Sets, Maps and matchers inside each other. Each tries alternatives, which takes room on the stack. */
export const NESTED_CHOICES = 250;

export const PRINTED_DEPTH = 8;
export const PRINTED_ITEMS = 50;
export const PRINTED_VALUES = 400;
export const PRINTED_STRING_LENGTH = 200;
export const PRINTED_CALL_LENGTH = 400;
export const LISTED_CALLS = 10;
/** Calls, and stubs, that `mockingDetails` prints. */
export const DETAILED_LINES = 200;
export const DIFF_LINES = 60;
export const MESSAGE_LENGTH = 12_000;
/** Calls searched for the closest one: half from the start of the log and half from its end. */
export const RANKED_CALLS = 400;
