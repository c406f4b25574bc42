// The bounds on the work for one note. docs/errors.md lists them.

/** A longer file is a bundle or generated, and is not parsed. */
export const FILE_LENGTH = 1_000_000;
/** Characters parsed for one question, and kept for the next. */
export const PARSED_LENGTH = 2_000_000;
/** The parser backtracks, so a short file can take it very long. */
export const PARSE_MS = 3000;
/** Files read for one question. */
export const FILES = 100;
/** Frames of the error's stack that are looked up in the source. */
export const FRAMES = 12;
/** Characters of the error's message that are read. */
export const MESSAGE_LENGTH = 20_000;
/** Calls, by their place, and properties that are tried as the cause. */
export const SUSPECTS = 100;
/** The other tests of its file that a failed test is compared with. */
export const NEIGHBOURS = 100;
/** Expressions that one value is followed through. */
export const STEPS_PER_VALUE = 1000;
/** Syntax nodes visited for one question, once the files are parsed. */
export const STEPS = 1_000_000;
/** Variables, imports and calls that one name is resolved through. */
export const DEPTH = 8;
