import type { AnyFunction, NativeSpy } from "../host.ts";
import { Set, WeakMap } from "../intrinsics.ts";
import type { Site } from "../printing/sites.ts";
import type { Pending, Scope } from "../state/scopes.ts";
import { sharedPart } from "../state/shared.ts";
import type { MockOptions } from "../types/options.ts";
import { marks } from "../values/marks.ts";
import { type Attachments, attachments } from "./attachments.ts";
import type { Behind } from "./implementation.ts";
import type { CallLog } from "./log.ts";
import type { DeepResults, Route } from "./routes.ts";
import type { StubTable } from "./stub-table.ts";
import type { Trace } from "./trace.ts";
import type { Wiring } from "./wiring.ts";

/** A spy, as the engine knows it. */
export interface Member {
  name: string;
  /** Where a spy or mock with no name was made, so that a message can call it what the source does. */
  origin: Site | undefined;
  key: PropertyKey | undefined;
  role: "method" | "getter" | "setter";
  native: NativeSpy;
  /** What the user holds: our proxy, or the runner's spy if the runner made it. */
  face: AnyFunction;
  /** The mock, or deep call result, that this is reached through. */
  holder: object | undefined;
  owner: Mock | undefined;
  /** The test that made the mock. */
  scope: Scope | undefined;
  lastUsedIn: Scope | undefined;
  options: MockOptions;
  behind: Behind;
  wiring: Wiring;
  stubs: StubTable | undefined;
  /** Set on a deep mock that is not a root. */
  route: Route | undefined;
  /** Set once a call has led to a deep mock. */
  results: DeepResults | undefined;
}

/** An object whose members are made on first use. */
export interface Mock {
  name: string;
  /** Where it was made, if it was given no name. */
  origin: Site | undefined;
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
  /** Whether reading this key gives no member or value of its own, because it is not a name that a mock invents. */
  lacks(key: PropertyKey): boolean;
  /** The member at a key that it `lacks`. */
  give(key: PropertyKey): Member;
  /** Whether anything has been given, assigned or stubbed on it, at any depth. */
  hasContent(): boolean;
  /** Holds given and assigned values. Its prototype is the mocked class's. */
  store: object;
  accessor(key: PropertyKey, role: "getter" | "setter"): Member;
  /** Forgets the values that were assigned to it, and which members became properties. */
  forgetChanges(): void;
}

/** Finds what the engine keeps about something that the user holds. It keeps nothing alive. */
class Registry {
  /** By face, and by native spy once the user could hold that. */
  members = marks.spies as WeakMap<object, Member>;
  mocks = marks.mocks as WeakMap<object, Mock>;
  bags: WeakMap<object, Map<PropertyKey, Mock>> = new WeakMap();
  /** The mocks of `mocks()` bags that have been used since they were last blanked. */
  usedInBags: Set<Mock> = new Set();
  /** By the spy's `mock.calls` array, so that the runner's clear releases a log with no word to us. */
  logs: Attachments<CallLog> = attachments as Attachments<CallLog>;
  /** Recordings, by the value that they returned. */
  recordings: WeakMap<object, Trace> = new WeakMap();
  /** The unfinished-use reports that hang on a recording or a pattern. */
  openRecordings: WeakMap<object, Pending[]> = new WeakMap();
  /** Promises that a chain may go on from, with the way to the deep mock behind each. */
  standIns: WeakMap<object, () => object> = new WeakMap();
}

/** The registry of this host. */
export let registry: Registry = sharedPart(
  "registry",
  () => new Registry(),
  (part) => (registry = part),
);

/** Whether the runner made this spy, so that it may have an original of its own. */
export function isAdopted(member: Member): boolean {
  return member.face === member.native;
}

/** Whether a member has been given an answer, by a stub or by the runner's methods, or leads to one that has. */
export function isStubbed(member: Member): boolean {
  const { raw, dispatcher, fallback, once } = member.wiring;
  const implementation = raw.getMockImplementation();
  // No implementation means that a reset has dropped the stubs, though Jest has not said so.
  if (implementation && (implementation !== dispatcher || fallback || once.length > 0)) return true;
  if (implementation ? member.stubs?.entries.length : once.length) return true;
  return leadsToStubs(member) || registry.mocks.get(member.face)?.hasContent() === true;
}

/** Whether any deep mock that a member's calls lead to has been stubbed. */
export function leadsToStubs({ results }: Member): boolean {
  return !!results && (results.patterns.some(isStubbed) || results.entries.some(({ member }) => isStubbed(member)));
}
