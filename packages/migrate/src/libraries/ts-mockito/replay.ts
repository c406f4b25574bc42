// Follows each mock through the file's tests. ts-mockito's stubs and calls are its own, so the runner's resets never
// reached them, and its spies last until they are reset.

import ts from "typescript";
import type { Reference } from "../../names/references.ts";
import { outermost } from "../../names/syntax.ts";
import { followSpies, Records, type SpyListener } from "../../timeline/spy-events.ts";
import type { Moment, Step } from "../../timeline/step.ts";
import type { Value } from "../../timeline/values.ts";
import type { Reset, TestFile } from "../../transformer.ts";

import { type FieldUses, isLeftAFunction, UNWATCHED } from "./fields.ts";

const ADVICE = {
  calls:
    "ts-mockito also counted the calls before the runner's last clear or reset, which Stubito drops. Check them before that, or count only the later ones.",
  stubs: "This now drops stubs that a later test relies on. Make them after it, as in beforeEach.",
  config: "The runner's config now drops this stub before a test. Make it in beforeEach.",
  spy: "Stubito undoes this spy when its test ends, or at the runner's restore, and later code relied on it. Make it in beforeEach.",
  restored: "This spy has been reset, so ts-mockito no longer saw its object. Call spy(…) again, or remove this.",
  assertions: "Each verify counts as an assertion now, and ts-mockito's did not. Correct this count.",
  helpersField:
    "This field was null, and is a function now. Stub it, or give it a value where the helper makes the mock.",
};

interface Mock {
  /** The step of its `mock` or `spy`. */
  made: Step | undefined;
  isSpy: boolean;
  isRestored: boolean;
  /** Whether Stubito has undone the spy, which ts-mockito still has. */
  isUndone?: boolean;
  /** Whether code has run since it was made or reset, and whether the runner has dropped what that left. */
  hasCalls: boolean;
  hasLostCalls: boolean;
  stubs: Step[];
  /** The stubs that only ts-mockito still has, with where to list that. */
  lost: Map<ts.Node, [ts.Node, string]>;
  /** The fields that have a stub, and the members that have one which runs code. */
  fields: Set<string>;
  busy: Set<string>;
}

/** What a walk of the file found. */
export interface Replayed extends FieldUses {
  /** The `when`s whose member has an older stub that throws or calls. */
  overBusy: Set<ts.Node>;
  /** The `capture`s that are read after more code has run. */
  staleCaptures: Set<ts.Node>;
}

/** Walks a file, and lists the places where the rewritten one would do something else. */
export function replay(file: TestFile): Replayed {
  const model = new Model(file);
  followSpies(file, model);
  return model.found;
}

class Model implements SpyListener {
  readonly found: Replayed = {
    stubbed: new Map(),
    read: new Map(),
    verified: new Map(),
    overBusy: new Set(),
    staleCaptures: new Set(),
  };
  readonly #file: TestFile;
  readonly #mocks = new Records<Mock>(() => ({ ...blank(), made: undefined, isSpy: false, isRestored: false }));
  #assertions: ts.Node | undefined;
  #verifies = false;
  /** The `capture`s since code last ran. */
  readonly #captures = new Set<Value>();

  constructor(file: TestFile) {
    this.#file = file;
  }

  library({ module, name }: Reference, step: Step): void {
    const [first] = step.args;
    if (!module.endsWith("ts-mockito")) return;
    if (name === "capture") this.#captures.add(step.result);
    if (name === "mock" || name === "spy")
      Object.assign(this.#mocks.of(step.result), {
        made: step,
        isSpy: name === "spy",
        isRestored: false,
        isUndone: false,
        hasCalls: false,
        hasLostCalls: false,
      });
    else if (name === "when" && first) this.#stub(first, step);
    else if ((name === "verify" || name === "capture") && first) this.#check(first, step, name === "verify");
    else if (name === "reset" || name === "resetCalls") {
      for (const mock of step.args.map((one) => this.#mocks.of(one))) {
        if (name === "resetCalls") this.#demandSpied(mock, step);
        if (!step.isSure) mock.isRestored ||= mock.isSpy && name === "reset";
        else if (name === "reset") Object.assign(mock, blank(), { isRestored: mock.isSpy });
        else mock.hasCalls = mock.hasLostCalls = false;
      }
    }
  }

  #mockOf(wanted: Value, step: Step): Mock | undefined {
    const { owner } = wanted.callee ?? wanted;
    const mock = owner && this.#mocks.of(owner);
    if (mock) this.#demandSpied(mock, step);
    return mock;
  }

  /** Stubito refuses a real object that it no longer spies on. */
  #demandSpied({ isRestored, isUndone, made }: Mock, { place }: Step): void {
    if (isRestored) this.#file.leave(place, ADVICE.restored);
    else if (isUndone) this.#file.leave(made!.place, ADVICE.spy);
  }

  #stub(wanted: Value, step: Step): void {
    const mock = this.#mockOf(wanted, step);
    const key = (wanted.callee ?? wanted).key ?? "";
    if (!mock) return;
    // A function that other files call may meet any stub on a mock that it has not made itself.
    const isShared = step.phase === "uncalled" && mock.made?.test !== step.test;
    if (mock.busy.has(key) || isShared) this.found.overBusy.add(step.call);
    if (!wanted.callee && step.isSure) mock.fields.add(key);
    mock.stubs.push(step);
    mock.lost.delete(step.call);
  }

  link(start: Value, step: Step): void {
    const [wanted] = start.parts;
    const isCapture = this.#file.names.calleeOf(start.node as ts.Expression)?.name === "capture";
    if (isCapture && !this.#captures.has(start)) this.found.staleCaptures.add(start.node!);
    const member = wanted?.callee ?? wanted;
    if (/^then(?:Call|Throw)$/.test(step.method!)) this.#mocks.find(member?.owner)?.busy.add(member!.key ?? "");
    else if (/^called(?:Before|After)$/.test(step.method!) && step.args[0]) this.#check(step.args[0], step, true);
  }

  #check(wanted: Value, step: Step, isVerify: boolean): void {
    const mock = this.#mockOf(wanted, step);
    this.#verifies ||= isVerify;
    if (mock?.hasLostCalls) this.#file.leave(step.place, ADVICE.calls);
    if (!mock || !isVerify || wanted.callee || wanted.key === undefined) return;
    const made = mock.made && !mock.made.visit ? mock.made.call : undefined;
    if (made) entryOf(this.found.verified, made, () => new Map()).set(wanted.key, step.place);
    else if (!mock.fields.has(wanted.key)) this.#file.leave(step.place, UNWATCHED);
  }

  read(owner: Value, key: string, node: ts.Node, { visit }: Moment): void {
    const made = this.#mocks.find(owner)?.made?.call;
    const taker = outermost(node).parent;
    if (!made || (ts.isCallExpression(taker) && this.#file.names.calleeOf(taker))) return;
    entryOf(this.found.read, made, () => new Set()).add(key);
    const mock = this.#mocks.of(owner);
    const isHelpers = mock.made!.visit && !mock.isSpy && made.arguments.length > 0 && !this.#file.isExact;
    if (isHelpers && !visit && !mock.fields.has(key) && isLeftAFunction(this.#file, node, mock.made!.call))
      this.#file.leave(node, ADVICE.helpersField);
    this.#use(mock);
  }

  reset(kind: Reset, value: Value | undefined, step: Step | undefined): void {
    for (const mock of value ? [] : this.#mocks.alive()) {
      if (kind === "restore" && !mock.isSpy) continue;
      mock.isUndone ||= kind === "restore";
      mock.hasLostCalls ||= mock.hasCalls;
      for (const { call, place } of kind === "clear" ? [] : mock.stubs.splice(0))
        mock.lost.set(call, step ? [step.place, ADVICE.stubs] : [place, ADVICE.config]);
    }
  }

  other({ method, callee, place }: Step): void {
    if (method === "assertions" && callee.owner?.key === "expect") this.#assertions = place;
  }

  run({ phase }: Step): void {
    this.#captures.clear();
    for (const mock of this.#mocks.alive()) {
      if (phase === "test") this.#use(mock);
      else mock.hasCalls ||= phase !== "load" && phase !== "uncalled";
    }
  }

  #use(mock: Mock): void {
    mock.hasCalls = true;
    for (const [node, advice] of mock.lost.values()) this.#file.leave(node, advice);
    if (!mock.made) return;
    const always = entryOf(this.found.stubbed, mock.made.call, () => new Set(mock.fields));
    for (const key of always) if (!mock.fields.has(key)) always.delete(key);
  }

  endTest(): void {
    if (this.#assertions && this.#verifies) this.#file.leave(this.#assertions, ADVICE.assertions);
    [this.#assertions, this.#verifies] = [undefined, false];
    this.#mocks.endTest();
    for (const mock of this.#mocks.alive()) {
      if (!mock.isSpy || mock.isRestored || mock.made?.test === undefined) continue;
      for (const { call } of mock.stubs.splice(0)) mock.lost.set(call, [mock.made.place, ADVICE.spy]);
      mock.isUndone = true;
      mock.hasLostCalls ||= mock.hasCalls;
    }
  }
}

function blank(): Omit<Mock, "made" | "isSpy" | "isRestored"> {
  return { hasCalls: false, hasLostCalls: false, stubs: [], lost: new Map(), fields: new Set(), busy: new Set() };
}

function entryOf<Entry>(map: Map<ts.Node, Entry>, key: ts.Node, create: () => Entry): Entry {
  if (!map.has(key)) map.set(key, create());
  return map.get(key)!;
}
