// The sentences of the summary about what a rewrite does not keep.

import type { TestFile } from "../transformer.ts";

/** The ways in which a check may pass that used to fail. `--exact` prevents each. */
const LOOSER = {
  identity: "Objects in stubs and checks compare by content, not by identity.",
  undefinedKey:
    "A key that holds undefined equals a missing key, and a plain object equals an instance with its fields.",
  count: "A trailing undefined equals an omitted argument.",
  zero: "0 and -0 differ, so a never() for one of them passes after a call with the other.",
  items: "One item of an array may meet two of the patterns that objectContaining had for it.",
  predicate: "A predicate that throws, as on a missing property, no longer makes the call throw.",
  null: "An unstubbed call gives undefined, where ts-mockito gave null.",
  fields: "A field of a mocked class that the test neither stubs nor reads is a function, where ts-mockito's was null.",
} as const;

/** The other differences that are intended. */
export const DIFFERENT = {
  atCall: "A check sees an argument as it was at the call, even if the code changed it afterwards.",
  classes: "Arguments that are instances of two classes, or Maps or Sets with other content, no longer match.",
  calls: "reset(spy) also drops the calls that resetAllWhenMocks() kept, so a later test no longer counts them.",
  earlierTests:
    "A test that passed on an earlier test's stub now fails: jest-when brings old stubs back after resetAllMocks().",
} as const;

/** Says how checks got looser, unless `--exact` has seen to it. */
export function loosen(file: TestFile, ...ways: (keyof typeof LOOSER)[]): void {
  for (const way of file.isExact ? [] : ways) file.loosen(LOOSER[way]);
}
