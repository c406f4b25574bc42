import { expect, fn, MisuseError, VerificationError, verify, when } from "#host";

/** The error that a job throws. */
export function thrown(job) {
  try {
    job();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

/** Text without colours, and with "HERE" for each place in a test file. */
export function plain(text) {
  // oxlint-disable-next-line no-control-regex
  return text.replace(/\u001b\[\d+m/g, "").replace(/[^\s(]+\.test\.ts:\d+:\d+/g, "HERE");
}

function messageOf(job, type) {
  const error = thrown(job);
  if (!(error instanceof type)) throw error;
  return plain(error.message);
}

/** The message of the `VerificationError` that a job must throw. */
export const failure = (job) => messageOf(job, VerificationError);

/** The message of the `MisuseError` that a job must throw. */
export const misuse = (job) => messageOf(job, MisuseError);

/** Whether a verification passes. Any error but a `VerificationError` goes on. */
export function passes(job) {
  try {
    job();
    return true;
  } catch (error) {
    if (error instanceof VerificationError) return false;
    throw error;
  }
}

/** Whether an argument matches a wanted one. Stubbing and verifying must agree on it. */
export function isMatch(actual, wanted) {
  const spy = fn();
  when(spy).calledWith(wanted).thenReturn(true);
  const answered = spy(actual) === true;
  expect(passes(() => verify(spy)(wanted))).toBe(answered);
  return answered;
}

/** Whether a stub for a wanted argument answers this one. It is quicker than `isMatch`, as it words no failure. */
export function isAnswered(actual, wanted) {
  const spy = fn(() => false);
  when(spy).calledWith(wanted).thenReturn(true);
  return spy(actual);
}

/** Lines of text, as one string. */
export const lines = (...parts) => parts.join("\n");

/** Resolves after this many real milliseconds. */
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** A value at the end of a chain of objects. */
export function nested(levels, leaf) {
  let value = leaf;
  for (let level = 0; level < levels; level++) value = { next: value };
  return value;
}
