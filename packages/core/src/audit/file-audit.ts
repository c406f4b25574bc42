// Follows the stubs of one test file: which line gave each, and which calls it answered.

import { onRollback } from "../calls/active-call.ts";
import { callReal, hasReal } from "../calls/implementation.ts";
import { instancesOf, isAdopted } from "../calls/member.ts";
import type { AnyFunction } from "../host.ts";
import { apply, construct, Map, Proxy, removeLast, WeakMap } from "../intrinsics.ts";
import type { Member, Scope, Stub } from "../model/records.ts";
import type { Audit, AuditSupport } from "../runtime/audit-state.ts";
import { currentTest } from "../runtime/scopes.ts";
import { callersOf, captureSite, usersFrame } from "../runtime/sites.ts";
import { state } from "../runtime/state.ts";
import type { AuditLevel } from "../types/options.ts";
import { addUsage, type Line, Lines, type Usage } from "./lines.ts";
import { NativeChecks } from "./native-checks.ts";

/** `mockReturnValue` and its kin, which the runner builds on `mockImplementation`. */
const SHORTHAND = /\bmock(?:Return|Resolved|Rejected|Throw)/;

/** See `Audit`. */
export class FileAudit implements Audit {
  level: AuditLevel | undefined;
  readonly lines: Lines = new Lines();
  readonly #runner: AuditSupport;
  /** For each test, and under `undefined` for the code outside tests: the lines that it ran to stub each member. */
  readonly #given: Map<Scope | undefined, Map<Member, Line[]>> = new Map();
  readonly #wrapsRealCode: WeakMap<Member, boolean> = new WeakMap();
  readonly #checks = new NativeChecks((member) => this.noteCheck(member));

  constructor(runner: AuditSupport) {
    this.#runner = runner;
  }

  addStub(stub: Stub): void {
    const line = stub.site && this.lines.at(stub.site, stub.member);
    if (!line) return;
    this.#add(line, stub.member, stub);
    const answer = stub.answers[0]!;
    if (!answer.isOnce) return;
    const noteLeak = this.#leakNoter(line);
    stub.answers[0] = { ...answer, give: (activeCall) => (noteLeak(), answer.give(activeCall)) };
  }

  addAnswer(member: Member, implementation: AnyFunction, entry: object, isOnce: boolean): AnyFunction {
    const site = captureSite(entry, 4);
    const line = usersFrame(site) && this.lines.at(site, member);
    if (!line) return implementation;
    const usage = { uses: 0 };
    if (line.usages.length > 0 || isWrittenByUser(entry)) this.#add(line, member, usage);
    const noteLeak = isOnce ? this.#leakNoter(line) : undefined;
    const noteUse = (): void => {
      usage.uses++;
      onWhen(() => usage.uses--);
      noteLeak?.();
    };
    // A proxy has the implementation's prototype and statics, and can be constructed only if that can.
    const tracked: AnyFunction = new Proxy(implementation, {
      apply: (target, receiver, args) => (noteUse(), apply(target, receiver, args)),
      construct: (target, args, newTarget) => (
        noteUse(),
        construct(target, args, newTarget === tracked ? target : newTarget)
      ),
    });
    // Code that takes the implementation out of its spy may call it unseen, so that counts as a use.
    (state.audit.tracked ??= new WeakMap()).set(tracked, () => (usage.uses++, implementation));
    return tracked;
  }

  noteCheck(member: Member): void {
    if (instancesOf(member).some(({ native }) => native.mock.calls.length > 0)) return;
    for (const scope of [undefined, currentTest()]) {
      for (const line of this.#given.get(scope)?.get(member) ?? []) line.isExcused = true;
    }
  }

  startTest(): void {
    for (const member of this.#given.get(undefined)?.keys() ?? []) this.#checks.watch(member);
  }

  #add(line: Line, member: Member, usage: Usage): void {
    // Asked once, since a spy that has been given an answer looks like one with an original.
    if (!this.#wrapsRealCode.has(member)) this.#wrapsRealCode.set(member, wrapsRealCode(member));
    line.isExcused ||= this.#wrapsRealCode.get(member)!;
    addUsage(line, usage);
    if (line.usages.at(-1) !== usage) return;
    const test = currentTest();
    if (!this.#given.has(test)) {
      this.#given.set(test, new Map());
      test?.cleanups.push(() => this.#given.delete(test));
    }
    const given = this.#given.get(test)!;
    const lines = given.get(member) ?? [];
    if (!lines.includes(line)) given.set(member, [...lines, line]);
    this.#checks.watch(member);
  }

  /** For a once-answer that is being given now: what to call when it answers. */
  #leakNoter(line: Line): () => void {
    const giver = currentTest();
    const from = giver?.context;
    return () => {
      const to = currentTest()?.context;
      // The attempts at a retried test have one context.
      if (!from || !to || from === to || !giver.ended) return;
      const leak: Line["leaks"][number] = [this.#runner.nameOf(from), this.#runner.nameOf(to)];
      line.leaks.push(leak);
      onWhen(() => removeLast(line.leaks, leak));
    };
  }
}

/** Runs `undo` if the call in progress turns out to be the one inside `when(…)`. */
function onWhen(undo: () => void): void {
  const { active } = state.progress;
  if (active) onRollback(active, undo);
}

/** A library that stubs a spy for its own ends has no line to delete. */
function isWrittenByUser(entry: object): boolean {
  return callersOf(entry).find(({ name, isLibrary }) => !isLibrary || !SHORTHAND.test(name))?.isLibrary === false;
}

/** Whether real code would run without the member's stubs. An unused stub may be there to make sure that none does. */
function wrapsRealCode(member: Member): boolean {
  if (member.wrapsRealCode !== undefined) return member.wrapsRealCode;
  if (isAdopted(member)) return hasReal(member);
  const { real, answer } = member.fallbacks;
  // `fn(implementation)`: a function with no name was written in place, as a fake.
  return answer ? answer === callReal && !!real : !member.owner && !!real?.name;
}
