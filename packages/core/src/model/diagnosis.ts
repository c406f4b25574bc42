// The contract between the engine and the diagnosis bundle. Fields that are costly to work out are getters.

/** A position in a source file. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A call or a stub, as a message shows it. */
export interface Entry {
  /** `users.find("ann")` */
  readonly text: string;
  readonly place: Place | undefined;
}

/** A spy, or a member of a mock. */
export interface MemberRecord {
  /** `users.find`, or for a deep mock `db.byId(1).save`. */
  readonly name: string;
  /** The property that holds it on a mock, if that is a string. */
  readonly key: string | undefined;
  readonly role: "method" | "getter" | "setter";
  /** Where it, or the mock that it belongs to, was made. Known only if it was given no name. */
  readonly origin: Place | undefined;
  /** The runner made it, as with `vi.fn()`. */
  readonly isRunners: boolean;
  readonly isDeep: boolean;
  /** The latest call on the way to this deep mock: `db.byId(1)` for `db.byId(1).save`. */
  readonly from: CallRecord | undefined;
  /** Its stubs, if it has been given any answer, by a stub or by the runner's methods. */
  readonly stubs: readonly Entry[] | undefined;
}

/** One call of the test, and how it ended. */
export interface CallRecord extends Entry {
  readonly member: MemberRecord;
  /** Its position in the spy's `mock.calls`. */
  readonly index: number;
  /** What gave the result. "nothing" gives `undefined`, and "deep" an empty deep mock. */
  readonly answeredBy: "answer" | "real" | "nothing" | "deep";
  /** A library made the call, so `place` is only where the user's code called that library. */
  readonly isIndirect: boolean;
  /** Where the function that holds `place` was called from, if that is known. */
  readonly caller: Place | undefined;
  readonly stub: Entry | undefined;
  /** It threw, or its answer was a promise that has been rejected. */
  readonly threw: boolean;
  /** What it threw or returned, or what its promise settled with. Never a mock. */
  readonly value: unknown;
  /** Its answer was for one call only. */
  readonly isOnce: boolean;
  /** Set if it got a once-answer that another test gave, or was made in another test: that test's full name, if known. */
  readonly otherTest: { name: string | undefined } | undefined;
  /** It came after the test had failed. */
  readonly isLate: boolean;
  readonly isVerified: boolean;
  /** The near-miss note shows it already. */
  readonly isTold: boolean;
}

/** What a failed test did. */
export interface FailedTest {
  readonly error: unknown;
  readonly file?: string | undefined;
  readonly title?: string | undefined;
  /** The host's name, such as "vitest". */
  readonly runner: string;
  /** Whether Stubito records every spy that the runner makes. */
  readonly isAuto: boolean;
  /** Oldest first. */
  readonly calls: readonly CallRecord[];
  /** The first calls on the members that were called outside any test, as while a module loaded. */
  readonly earlierCalls: readonly CallRecord[];
  /** Under `auto`, from the latest test before this one that had any: the last call of each spy that gave no answer. */
  readonly previousCalls: readonly CallRecord[];
  /** The members that the test made, stubbed or called. */
  readonly members: readonly MemberRecord[];
  /** The members of mocks that outlive the test and that it is not known to have used. */
  readonly sharedMembers: readonly MemberRecord[];
  /** The members of either kind that were read, and have no answer, real code or members of their own. */
  readonly emptyMembers: readonly MemberRecord[];
  /** A value as a message shows it. */
  print(value: unknown): string;
}

/** What the diagnosis needs of the platform. */
export interface Tools {
  readFile(path: string): string | undefined;
  /** Runs a job, and throws if it takes longer than `ms`. */
  withTimeLimit<Result>(ms: number, job: () => Result): Result;
  /** The place in one line of a stack. */
  placeInFrame(frame: string): Place | undefined;
  /** `src/signup.ts:31:18` */
  placeText(place: Place): string;
  readonly directory: string | undefined;
}

/** What the source shows of the argument of a `when` that was given no call on a mock. */
export type WhenArgument = "awaited" | "other" | { callee: string; isPlainFunction: boolean };

/** The questions that the diagnosis answers. */
export interface Diagnosis {
  /** The variable or property that holds the mock made at a place, or the spy that the `when` there was given. */
  nameAt(place: Place): string | undefined;
  /** Whether the `when` at a place was given the result of a call. `undefined` if the source does not show. */
  isGivenTo(when: Place, call: Place | undefined, key: string | undefined): boolean | undefined;
  /** The variables of the array pattern that takes the result of the call at a place, unless it has a rest element. */
  takenAt(place: Place): (string | undefined)[] | undefined;
  /** Whether nothing ran between the `getter`, `setter` or `spy` at a place and a check: by default, an `expect` around it. */
  isCheckedAtOnce(watched: Place, checked: Place | undefined): boolean | undefined;
  argumentOf(when: Place): WhenArgument | undefined;
  /** Names a promise that the test left behind, given the stack of one of its lines. */
  unawaitedIn(stack: string): string | undefined;
  /** Whether the test failed on one of the runner's matchers, for lack of a call that may yet come. */
  awaitsCall(test: FailedTest): boolean;
  /** The note on the failure's cause. One that is `final` leaves no room for a near miss beside it. */
  explain(test: FailedTest): { note: string; final: boolean } | undefined;
}
