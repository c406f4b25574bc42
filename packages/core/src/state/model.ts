// The engine's data. It is plain data because two copies of the library may work on it at once.

import type { AnyFunction, NativeSpy } from "../host.ts";
import type { MockOptions } from "../types/options.ts";

/** The arguments of one parameter list. */
export type Args = readonly unknown[];

/** A place in the user's code. Its stack is formatted only when something asks for it. */
export interface Site {
  stack?: unknown;
  /** The mapped `file:line:column`, or `null` if the stack holds no frame of the user's. */
  location?: string | null;
}

/** One level of an object, as it was at a call. */
export interface Copy {
  keys: PropertyKey[];
  descriptors: PropertyDescriptor[];
  /** What the object holds outside its properties: entries, a time, text or bytes. */
  contents: ArrayLike<unknown> | undefined;
}

/** The objects that a call's arguments reached, as they were at the call. */
export interface Snapshot {
  copies: Map<object, Copy>;
  size: number;
  truncated: boolean;
  holdsMatcher: boolean;
}

/** A parameter list, with what is needed to see it as it was. */
export interface ArgumentList {
  args: Args;
  snapshot: Snapshot | undefined;
}

/** What a thunk gave when it ran. */
export type Outcome = { value: unknown } | { error: unknown };

/** One parameter list of one call. */
export interface Call extends ArgumentList {
  member: Member;
  /** The call of the list before this one, in a curried call. */
  parent: Call | undefined;
  receiver: unknown;
  /** The runner's `invocationCallOrder`. */
  order: number;
  site: Site | undefined;
  stub: Stub | undefined;
  thunks: Map<AnyFunction, Outcome> | undefined;
  /** How often the next parameter list was called. A continued call is no interaction of its own. */
  continuations: number;
  /** It returned a function that takes the next parameter list. */
  expectsMore: boolean;
  /** It returned a function whose calls are not recorded. */
  returnedUnwatched: boolean;
  /** The deep mock that it returned. */
  ledTo: Member | undefined;
  verified: boolean;
  ignored: boolean;
}

/** What the engine knows about a spy's calls since its last clear, beyond the spy's own records. */
export interface CallLog {
  /** The spy's own lists, which are slow to reach through `mock`. */
  calls: unknown[][];
  orders: number[];
  /** By position in `mock.calls`: the call if there is more to keep than its stub, else just the stub. */
  known: (Call | Stub | undefined)[];
  /** Every call, later parameter lists included, in order. It is filled when first needed. */
  timeline: Call[];
  /** How many of `mock.calls` the timeline holds. */
  seen: number;
  copiedValues: number;
  /** A call that held a matcher and that no `when` has taken. */
  stray: Pending | undefined;
  /** Whether a concurrent test that may own these calls is still running. */
  inUse: (() => boolean) | undefined;
  /** A concurrent test's start may have cleared the spy before the engine knew it. */
  mayHaveLostCalls: boolean;
}

/** A matcher, which is also an asymmetric matcher to the runner. */
export interface Matcher {
  name: string;
  operands: Args;
  /** Shown in place of the operands. */
  description: string | undefined;
  asymmetricMatch(actual: unknown): boolean;
}

/** A value that a captor takes if the whole call matches. */
export interface Capture {
  take(call: Call | undefined, values: unknown[]): () => void;
  value: unknown;
}

/** One comparison of a call with wanted arguments. */
export interface Attempt {
  call: Call | undefined;
  captures: Capture[];
  /** What predicates, thunks and getters threw. */
  errors: { source: string; error: unknown }[];
  steps: number;
  /** The runner's equality is at work. Only the outermost use of it recovers from a stack overflow. */
  isComparing: boolean;
  /** In a long comparison: the pairs found equal so far, and the order in which they were. */
  equalPairs?: { partners: Map<object, Set<object>>; history: [partners: Set<object>, partner: object][] };
}

/** Gives a stubbed call's result. */
export type Answer = (trace: Trace) => unknown;

/** Wanted arguments and their answers. */
export interface Stub {
  /** Higher is newer, across all members. */
  id: number;
  member: Member;
  lists: ArgumentList[];
  /** The number of its arguments, if they are all keys that the index compares exactly. Otherwise -1. */
  literalCount: number;
  answers: Answer[];
  uses: number;
  lenient: boolean;
  /** Made by the engine to route a deep call, so never shown or required. */
  hidden: boolean;
  /** Dropped while its test's body ran, which excuses it from `strict`. */
  withdrawn: boolean;
  scope: Scope | undefined;
  site: Site | undefined;
}

/** Entries found by the arguments of a call. */
export interface ArgumentIndex<Entry> {
  /** Oldest first. */
  entries: Entry[];
  /** One tree for each set of positions that hold primitive literals. */
  shapes: { positions: number[]; root: IndexNode<Entry> }[];
}

/** A step in an `ArgumentIndex`: a map while positions remain, then the entries, oldest first. */
export type IndexNode<Entry> = Map<unknown, IndexNode<Entry>> | Entry[];

/** The deep mock that some arguments lead to. */
export interface DeepResult {
  id: number;
  lists: ArgumentList[];
  member: Member;
}

/** How a deep mock is reached from its parent. */
export interface Route {
  parent: Member;
  step: { member: PropertyKey } | { getter: PropertyKey } | { call: Call };
  /** A matcher lies on the way, so this stands for all the mocks that it matches. */
  isPattern: boolean;
}

/** An entry of the native once queue. The runner holds `slot`, which runs `implementation`. */
export interface QueuedOnce {
  slot: AnyFunction;
  implementation: AnyFunction;
}

/** A spy's own methods, from before the engine wrapped them. */
export type NativeMethods = Pick<NativeSpy, "getMockImplementation" | "mockImplementation" | "mockImplementationOnce">;

/** A spy and everything that the engine keeps about it. */
export interface Member {
  name: string;
  key: PropertyKey | undefined;
  role: "method" | "getter" | "setter";
  native: NativeSpy;
  /** What the user holds: our proxy, or the runner's spy if the runner made it. */
  face: AnyFunction;
  /** The mock, or deep call result, that this is reached through. */
  holder: object | undefined;
  owner: Mock | undefined;
  options: MockOptions;
  real: AnyFunction | undefined;
  /** What the `unstubbed` option does. Without one, the spy is left alone until it is stubbed. */
  defaultAnswer: Answer | undefined;
  /** The deep mock that a call leads to, if calls on this member lead to deep mocks. */
  deepResult: ((call: Call, isPattern: boolean) => Member) | undefined;
  raw: NativeMethods;
  dispatcher: AnyFunction | undefined;
  /** The dispatcher is the spy's implementation, or will be when the once queue has run out. */
  armed: boolean;
  /** The native implementation that the dispatcher stands in front of. */
  fallback: AnyFunction | undefined;
  once: QueuedOnce[];
  /** Handed from the proxy to the dispatcher, across the runner's spy. */
  entering: Trace | undefined;
  stubs: ArgumentIndex<Stub> | undefined;
  /** The fewest and the most parameter lists among the stubs. */
  fewestLists: number;
  mostLists: number;
  route: Route | undefined;
  results: ArgumentIndex<DeepResult> | undefined;
  patternResults: Member[] | undefined;
  /** The test that made the mock. */
  scope: Scope | undefined;
  /** Stands in for real code that the library's own work may also call, such as `JSON.stringify` or `process.cwd`. */
  isShared: boolean;
}

/** An object whose members are made on first use. */
export interface Mock {
  name: string;
  face: object;
  /** The spy that a callable deep mock is. */
  self: Member | undefined;
  /** It belongs to a `mocks()` bag, so it is blanked after each test. */
  isInBag: boolean;
  methods: Map<PropertyKey, Member>;
  getters: Map<PropertyKey, Member> | undefined;
  setters: Map<PropertyKey, Member> | undefined;
  /** The value at a key, or `undefined` for a property with a getter, read without leaving a trace. */
  peek(key: PropertyKey): unknown;
  accessor(key: PropertyKey, role: "getter" | "setter"): Member;
  /** Forgets the values that were assigned to it, and which members became properties. */
  forgetChanges(): void;
}

/** A call that is running or has just returned, with what it takes to undo it. */
export interface Trace {
  call: Call;
  log: CallLog;
  /** The position in `mock.calls`, or -1 if the runner has no record of this call. */
  index: number;
  /** The target of `new`, as the caller gave it. */
  newTarget: AnyFunction | undefined;
  /** The target of `new`, if the runner constructs its implementation rather than calling it. */
  constructedAs: AnyFunction | undefined;
  result: unknown;
  outer: Trace | undefined;
  /** The call whose result this one was made on. */
  previous: Trace | undefined;
  followsPrevious: boolean;
  nested: Trace[] | undefined;
  undo: (() => void)[] | undefined;
  isRecording: boolean;
  ranUserCode: boolean;
  undone: boolean;
}

/** A read of a plain value on a mock. */
export interface PropertyRead {
  mock: Mock;
  key: PropertyKey;
  result: unknown;
}

/** Something that fails its test unless it is settled first. */
export interface Pending {
  scope: Scope | undefined;
  settled: boolean;
  error(): Error;
  cancel?(): void;
}

/** A test, a group of tests that cannot be told apart, or a file. */
export interface Scope {
  pending: Set<Pending>;
  stubs: Stub[];
  cleanups: (() => void)[];
  /** See `holdEnd`. */
  holds: ((hasFailed: boolean) => PromiseLike<unknown> | undefined)[];
  concurrent: boolean;
  ended: boolean;
  bodyIsOver(): boolean;
  /** The adapter's own record of the test. */
  context: unknown;
}

/** The properties that `spy`, `getter` and `setter` replaced on one real object. */
export interface Patch {
  replaced: Map<PropertyKey, Replacement>;
}

/** One replaced property. */
export interface Replacement {
  /** `undefined` if the property was inherited. */
  original: PropertyDescriptor | undefined;
  /** The tests that need it. `undefined` stands for the code outside any test. */
  users: Set<Scope | undefined>;
}
