// What the engine knows about spies, mocks, calls, stubs and tests. These refer to each other, so they share a file.

import type { AnyFunction, NativeSpy } from "../host.ts";
import type { MockOptions } from "../types/options.ts";
import type { ArgumentIndex, MatchedCall } from "./matching.ts";
import type { Site } from "./site.ts";
import type { Args, ArgumentList } from "./values.ts";

/** One spy as the engine knows it: a mock's method or accessor, a `fn()`, or a spy of the runner. */
export interface Member {
  name: string;
  /** Where a spy or mock with no name was made, so that a message can call it what the source does. */
  origin: Site | undefined;
  key: PropertyKey | undefined;
  role: "method" | "getter" | "setter";
  /** The runner's spy, which holds the calls. */
  native: NativeSpy;
  /** What the user holds: our proxy in front of `native`. For an adopted spy, `native` itself. */
  proxy: AnyFunction;
  /** The runner made the spy, so it may fall back on an original that only it can call. */
  madeByRunner: boolean;
  /** Known only under `auto`: whether real code runs when the spy has no answer, as with `spyOn`. */
  wrapsRealCode: boolean | undefined;
  /** For a method of an automocked instance: the spy on its prototype, which also records and answers its calls. */
  prototypeSpy: Member | undefined;
  /** The mock, or the result of a deep call, that this is reached through. */
  holder: object | undefined;
  owner: Mock | undefined;
  /** The test that made the mock. */
  scope: Scope | undefined;
  lastUsedIn: Scope | undefined;
  options: MockOptions;
  fallbacks: Fallbacks;
  interceptor: Interceptor;
  stubs: StubTable | undefined;
  /** Set if the member is part of a deep mock, or if its calls return deep mocks. */
  deep: DeepLink | undefined;
  /** For a spy in the place of a real function: that function, whose members it shows as its own. */
  original?: AnyFunction;
  /** For a mock's member that has been used as a class: its `prototype`. */
  prototypeMock?: Mock;
  /** The members of mocks that inherit from this one's mock. Their calls count as its calls too. */
  heirs?: Member[];
  /** The test has used this deep member's name, `call`, `apply` or `bind`, as that of a method. */
  isNamedAsMethod?: boolean;
  /** Set for a spy that `spy`, `getter` or `setter` put on something that existed before it. */
  watching?: Watching;
}

/** When a spy began and ceased to see what it stands for. */
export interface Watching {
  /** The call of `spy`, `getter` or `setter`. */
  site: Site;
  /** On a mock: the reads or writes from before that call. A real object keeps none. */
  earlier?: EarlierUses | undefined;
  /** The test in which it was taken off a real object. */
  undoneIn?: Scope | undefined;
}

/** The reads or the writes of a mock's property while it had no spy for them. */
export interface EarlierUses {
  /** The test that made the first. */
  test: Scope | undefined;
  count: number;
  /** The first few values that were written. */
  values: unknown[];
}

/** What distinguishes one member from another when it is made. */
export type MemberSettings = Pick<Member, "name" | "options"> &
  Partial<Pick<Member, "origin" | "key" | "role" | "holder" | "owner" | "scope" | "fallbacks">>;

/** What answers a member's call when neither a stub nor the spy's own implementation does. */
export interface Fallbacks {
  /** The real method, for `thenCallReal`. */
  real?: AnyFunction | undefined;
  /** `real` is code that the library's own work may also call, such as `JSON.stringify` or `process.cwd`. */
  isShared?: boolean;
  /** What the `unstubbed` option does. Without one, the spy is left alone until it is stubbed. */
  answer?: Responder | undefined;
  /** Set for a member that a mock invents. It readies the member for `new`, and gives its `prototype`. */
  asClass?: ((member: Member) => unknown) | undefined;
}

/** How stubs get to answer a native spy's calls: its implementation is replaced by a dispatcher. */
export interface Interceptor {
  /** The spy's own methods, from before the engine wrapped them. None of them needs a `this`. */
  readonly raw: Pick<NativeSpy, "getMockImplementation" | "mockImplementation" | "mockImplementationOnce">;
  dispatcher: AnyFunction | undefined;
  /** The dispatcher is the spy's implementation, or will be when the once queue has run out. */
  armed: boolean;
  /** The user's implementation, which the dispatcher calls if no stub matches. */
  implementation: AnyFunction | undefined;
  once: QueuedOnce[];
  /** Under `auto`: what the runner itself put into a `spyOn` or an automock, which is no answer of the user's. */
  preset: { implementation: AnyFunction | undefined } | undefined;
  /** The spy's methods that only a user calls, such as `mockImplementation`, have been wrapped. */
  isExposed: boolean;
}

/** One of the runner's own once-answers. */
export interface OnceAnswer {
  implementation: AnyFunction;
  /** The `context` of the test that gave it. */
  giver?: unknown;
}

/** An entry of the native once queue. The runner holds `slot`, which runs the answer. */
export interface QueuedOnce {
  slot: AnyFunction;
  answer: OnceAnswer;
}

/**
 * All that the engine knows of deep mocks. The `deep` folder implements it.
 * A deep mock that is reached through a matcher is a pattern: `db.byId(anyNumber())` stands for its instances,
 * `db.byId(1)`, `db.byId(2)` and so on. They inherit its stubs, and it is verified by their calls.
 */
export interface DeepLink {
  /** The member that this one was read from, or that returned it. A root has none. */
  readonly parent: Member | undefined;
  /** The call that returned this member, if one did. */
  readonly call: Call | undefined;
  readonly isPattern: boolean;
  /** Gives the deep mock that a call of this member returns. Not set if its calls return none. */
  readonly resultOf: ((call: Call, isPattern: boolean) => Member) | undefined;
  /** The deep mocks that its calls have returned so far. */
  results(withPatterns: boolean): Member[];
  /** The patterns whose stubs also apply to this member. */
  patterns(): readonly Member[];
  /** The members that a pattern stands for. Any other member stands for itself. */
  instances(): Member[];
  /** Feeds the captors on this pattern's path from the calls on an instance's. Gives the steps that undo it. */
  capture(instance: Member): (() => void)[];
  /** Says that a stub or a verification uses this member, so that the matchers on its path are not reported as stray. */
  markUsed(): void;
  /** Makes sure that no older stub on the path hides a new stub of this member. */
  openPath(): void;
  /** Makes the spy behind a property's reads a part of this deep mock. */
  addGetter(getter: Member): void;
  /** Lets a chain of calls go on past the promise that a call of this member returned. */
  chainOn(promise: Promise<unknown>, activeCall: ActiveCall): void;
}

/** An object whose members are made on first use. */
export interface Mock {
  name: string;
  /** Where it was made, if it was given no name. */
  origin: Site | undefined;
  proxy: object;
  options: MockOptions;
  /** The spy that a callable deep mock is. */
  self: Member | undefined;
  /** It belongs to a `mocks()` bag, so it is reset after each test. */
  isInBag: boolean;
  methods: Map<PropertyKey, Member>;
  getters: Map<PropertyKey, Member> | undefined;
  setters: Map<PropertyKey, Member> | undefined;
  /** Holds given and assigned values. Its prototype is the mocked class's. */
  store: object;
  /** The value at a key, or `undefined` for a property with a getter. This read is not recorded. */
  peek(key: PropertyKey): unknown;
  /** Whether reading this key gives no member or value of its own, because it is not a name that a mock invents. */
  lacks(key: PropertyKey): boolean;
  /** The member at a key that it `lacks`. */
  give(key: PropertyKey): Member;
  /** What the mocked class declares at a key. */
  inherited(key: PropertyKey): PropertyDescriptor | undefined;
  /** Stores a value, without running a setter. */
  assign(key: PropertyKey, value: unknown): boolean;
  /** The settings for a new member at a key. */
  settingsFor(key: PropertyKey, prefix?: string): MemberSettings;
  /** Whether anything has been given, assigned or stubbed on it, at any depth. */
  hasContent(): boolean;
  accessor(key: PropertyKey, role: "getter" | "setter"): Member;
  /** Forgets the values that were assigned to it, and which members became properties. */
  forgetChanges(): void;
  /** Forgets the reads and writes of its properties that had no spy. */
  forgetUses(): void;
  /** The reads or the writes of a property from before it had a spy for them. */
  earlierUses(key: PropertyKey, role: "getter" | "setter"): EarlierUses | undefined;
}

/** The properties that `spy`, `getter` and `setter` replaced on one real object. */
export interface Patch {
  replaced: Map<PropertyKey, Replacement>;
  /** A prototype put in for this one object, if its own properties are not the place for spies. */
  layer: object | undefined;
}

/** One replaced property. */
export interface Replacement {
  /** `undefined` if the property was inherited. */
  original: PropertyDescriptor | undefined;
  /** The spy that took a method's place. An object that is a proxy may not show it among its properties. */
  spy: AnyFunction | undefined;
  /** The tests that need it. `undefined` stands for the code outside any test. */
  users: Set<Scope | undefined>;
}

/** One parameter list of one call. A curried call has a record for each list. */
export interface Call extends MatchedCall {
  member: Member;
  parent: Call | undefined;
  receiver: unknown;
  /** The runner's `invocationCallOrder`. */
  order: number;
  site: Site | undefined;
  stub: Stub | undefined;
  /** How often the next parameter list was called. A continued call is no interaction of its own. */
  continuations: number;
  /** It returned a function that takes the next parameter list. */
  expectsMore: boolean;
  /** It returned a function whose calls are not recorded. */
  returnedUnwatched: boolean;
  /** The deep mock that it returned. */
  ledTo: Member | undefined;
  /** The entry of the native once queue that answered it. */
  tookOnce?: OnceAnswer;
  verified: boolean;
  ignored: boolean;
  /** The target of `new`, if the engine saw one. */
  newTarget?: AnyFunction;
  /** Set if two spies have recorded this call. It tells whether the other record is the one that counts. */
  isDuplicate?: () => boolean;
}

/** What the engine knows about a spy's calls since its last clear, beyond the spy's own records. */
export interface CallLog {
  /** The spy's own lists, which are slow to reach through `mock`. */
  readonly calls: unknown[][];
  readonly orders: number[];
  /** By position in `mock.calls`: the call if there is more to keep than its stub, else just the stub. */
  readonly known: (Call | Stub | undefined)[];
  /** Every call, later parameter lists included, in order. It is filled when first needed. */
  readonly timeline: Call[];
  /** How many of `mock.calls` the timeline holds. */
  seen: number;
  copiedValues: number;
  /** A call that held a matcher and that no `when` has taken. */
  stray: Pending | undefined;
  /** See `calls/loop.ts`. */
  callQuickly: ((receiver: unknown, args: Args) => unknown) | undefined;
  /** Whether a concurrent test that may own these calls is still running. */
  inUse: (() => boolean) | undefined;
  /** A concurrent test's start may have cleared the spy before the engine knew it. */
  mayHaveLostCalls: boolean;
}

/** A call that is running or has just returned, with what `when` needs to undo it. */
export interface ActiveCall {
  call: Call;
  log: CallLog;
  /** The position in `mock.calls`, or -1 if the runner has no record of this call. */
  index: number;
  /** The target of `new`, as the caller gave it. */
  newTarget: AnyFunction | undefined;
  /** The target of `new`, if the runner constructs its implementation rather than calling it. */
  constructedAs: AnyFunction | undefined;
  result: unknown;
  /** The call during which this one is made. */
  outer: ActiveCall | undefined;
  /** The call whose result this one was made on. */
  previous: ActiveCall | undefined;
  followsPrevious: boolean;
  nested: ActiveCall[] | undefined;
  undo: (() => void)[] | undefined;
  /** Our proxy has passed it to the runner's spy, and the dispatcher has not received it yet. */
  isInTransit: boolean;
  /** An argument holds a matcher, so the call only describes calls, and runs nothing. */
  isRecording: boolean;
  ranUserCode: boolean;
  undone: boolean;
  /** `calls/loop.ts` has made it. */
  isRepeat: boolean;
}

/** A read of a plain value on a mock, which `when` can stub as it can a call. */
export interface PropertyRead {
  mock: Mock;
  key: PropertyKey;
  result: unknown;
}

/** Gives a call's result. */
export type Responder = (activeCall: ActiveCall) => unknown;

/** One answer of a stub. */
export interface Answer {
  give: Responder;
  /** It answers one call only. Such an answer is a stub by itself. */
  isOnce?: boolean;
  /** It is known to give a promise, which a longer chain on a deep mock can pass through. */
  isPromise?: boolean;
  /** It gives a value that is no function or mock, and does nothing else. */
  isConstant?: boolean;
}

/** Wanted arguments and their answers. */
export interface Stub {
  /** Higher is newer, across all members. */
  id: number;
  member: Member;
  lists: ArgumentList[];
  /** Set if it is for one of the objects that inherit the member, such as one instance under a spied prototype. */
  receiver?: object | undefined;
  /** The number of its arguments, if they are all keys that the index compares exactly. Otherwise -1. */
  literalCount: number;
  answers: Answer[];
  uses: number;
  lenient: boolean;
  /** Made by the engine to keep a deep mock's path open, so never shown or required. */
  hidden: boolean;
  /** Dropped while its test's body ran, which excuses it from `strict`. */
  withdrawn: boolean;
  scope: Scope | undefined;
  site: Site | undefined;
}

/** A member's stubs. */
export interface StubTable extends ArgumentIndex<Stub> {
  /** The fewest and the most parameter lists among them. */
  fewestLists: number;
  mostLists: number;
  hasOnceAnswers: boolean;
  hasReceivers?: boolean;
}

/** A test, a group of concurrent tests that cannot be told apart, or a file. */
export interface Scope {
  /** Oldest first. */
  pending: Pending[];
  cleanups: (() => void)[];
  /** See `holdEnd`. */
  holds: ((hasFailed: boolean) => PromiseLike<unknown> | undefined)[];
  concurrent: boolean;
  ended: boolean;
  bodyIsOver(): boolean;
  /** See `TestStart`. */
  failure?: (() => TestFailure | undefined) | undefined;
  /** The adapter's own object for the test. */
  context: unknown;
  /** Made on first use, by `testRecordOf`. */
  testRecord: TestRecord | undefined;
  /** Set while its subtests run: how many do, and what it had done with the mocks of `mocks()` bags before them. */
  suspended?: { subtests: number; used: Mock[]; called: Set<Member> } | undefined;
}

/** Something that fails its test unless it is settled first, such as a `verify(…)` that names no call. */
export interface Pending {
  scope: Scope | undefined;
  settled: boolean;
  error(): Error;
  cancel?(): void;
}

/** What a test failed with. Its file and title lead to its source, which an error's stack may not. */
export interface TestFailure {
  error: unknown;
  file?: string | undefined;
  title?: string | undefined;
}

/** What one test did with mocks, for the checks and notes at its end. */
export interface TestRecord {
  stubs: Stub[];
  /** The members that the test made, or called among their first calls. Concurrent tests may list one twice. */
  members: Member[];
  /** The first mocks that the test made. */
  mocks?: Mock[];
  /** In a file's record, the first mocks that were made outside its tests. */
  shared?: WeakRef<Mock>[];
  /** In a file's record, the latest test in which a runner's spy gave no answer, with the last call of each such spy. */
  unanswered?: { context: unknown; calls: WeakRef<Call>[] };
  /** Calls up to this `invocationCallOrder` are those of earlier tests. */
  since: number;
  /** The calls of a failed test, saved from a reset in its hooks. */
  kept?: History;
  /** The last verification that found too few calls: the first line of its message, and the calls that it lacked. */
  missed?: { title: string; lacked(call: Call): boolean };
}

/** A test's calls and stubs, copied so that they outlast a reset. */
export interface History {
  outcomes: Outcome[];
  /** The members that have been given an answer, with their stubs. */
  answered: Map<Member, Stub[]>;
  /** The last `invocationCallOrder` when the test was first seen to have failed. */
  failedAt: number;
  /** The last `invocationCallOrder` when this was read. */
  readAt: number;
}

/** A call, and how it ended. */
export interface Outcome {
  call: Call;
  /** Its position in the spy's `mock.calls`. */
  index: number;
  threw: boolean;
  /** What it returned or threw. */
  value: unknown;
  /** What gave the result. "nothing" gives `undefined`, and "deep" an empty deep mock. */
  answeredBy: "answer" | "real" | "nothing" | "deep";
}
