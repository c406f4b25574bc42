// All that the rules know about one failed test: its record, its error, and where both are in the source.

import type * as t from "@babel/types";
import type { Node } from "@babel/types";
import type { CallRecord, FailedTest, MemberRecord, Place, Tools } from "../model/diagnosis.ts";
import { SUSPECTS } from "./limits.ts";
import { type Symptom, symptomOf } from "./symptom.ts";
import { Definitions, resultsOf } from "./syntax/definitions.ts";
import { callAt, readAt } from "./syntax/locate.ts";
import { specifiersIn } from "./syntax/modules.ts";
import type { SourceFile } from "./syntax/parse.ts";
import { isLibrary, type Project } from "./syntax/project.ts";
import { calleeName, callTaking, fileOf, functionAround, isMember, parentOf, placeOf, uncast } from "./syntax/tree.ts";
import { type Check, checkAround, mayRunFor, testAround, testTitled } from "./test-source.ts";

/** The last part of a member's name. A runner's spy has no key of its own, but its name ends in one. */
export function keyName({ key, name }: MemberRecord): string {
  return key ?? name.slice(name.lastIndexOf(".") + 1);
}

/** A place's file, as a source file's path is written. */
export function pathOf(place: Place | undefined): string | undefined {
  return place?.file.replaceAll("\\", "/");
}

/** One failed test. */
export class Failure {
  readonly record: FailedTest;
  readonly project: Project;
  readonly tools: Tools;
  readonly symptom: Symptom;
  /** Where the error came through the user's code, innermost first. */
  readonly stack: Node[];
  readonly check: Check | undefined;
  /** The test's function, if it can be found. */
  readonly test: t.Function | undefined;
  readonly testFile: SourceFile | undefined;
  readonly definitions: Definitions;
  /** The calls that came before the failure. */
  readonly calls: readonly CallRecord[];
  readonly #nodes = new Map<CallRecord, Node | undefined>();
  readonly #places = new Map<CallRecord, Place | undefined>();
  #paths: string[] | undefined;
  #byFile: Map<string | undefined, CallRecord[]> | undefined;

  constructor(record: FailedTest, project: Project) {
    const nodesAt = (frames: Place[]): Node[] => frames.flatMap((place) => project.nodeAt(place) ?? []);
    this.record = record;
    this.project = project;
    this.tools = project.tools;
    this.symptom = symptomOf(record, project.tools, (frames) => !!checkAround(nodesAt(frames)[0]));
    this.stack = nodesAt(this.symptom.frames);
    this.check = checkAround(this.stack[0]);
    this.calls = record.calls.filter(({ isLate }) => !isLate);
    // The title comes first, since an error that a leftover stub throws has the stack of the test that made it.
    this.test = testTitled(project.file(record.file), record.title) ?? this.stack.map(testAround).find(Boolean);
    const inFile = this.test ?? (record.file ? undefined : this.stack.at(-1));
    this.testFile = inFile ? fileOf(inFile) : project.file(record.file);
    this.definitions = new Definitions(project, (node) => this.mayRun(node));
  }

  /** Whether code may have run for this test. */
  mayRun(node: Node): boolean {
    return mayRunFor(this.test, node);
  }

  /** Where the code under test made a call, as far as the source can correct the stack. */
  placeOf(call: CallRecord): Place | undefined {
    if (!this.#places.has(call)) this.#places.set(call, this.#truePlace(call) ?? call.place);
    return this.#places.get(call);
  }

  #truePlace(call: CallRecord): Place | undefined {
    const { place, member } = call;
    const isInTestFile = (one: Place): boolean => pathOf(one) === this.testFile?.path;
    if (member.role !== "method" || (place && (!isInTestFile(place) || call.isIndirect))) return undefined;
    const at = this.project.nodeAt(place);
    const node = at && callAt(at, keyName(member));
    // A promise calls a spy with none of the user's code on the stack, but for the functions that await it.
    if (!place || (at?.type === "AwaitExpression" && calleeName(node) !== keyName(member)))
      return this.#placeInThen(member);
    // A fake such as `(id) => findMock(id)` only passes the call on.
    const fake = node && functionAround(node);
    if (!fake || fake === this.test || !resultsOf(fake).some((result) => uncast(result) === node)) return undefined;
    const { caller } = call;
    return caller && !isInTestFile(caller) && this.project.nodeAt(caller) ? caller : undefined;
  }

  /** Where the code under test has `then(spy)`, if that is in one place. */
  #placeInThen(member: MemberRecord): Place | undefined {
    const isInThen = (id: Node): boolean =>
      calleeName(callTaking(isMember(parentOf(id)) ? parentOf(id) : id)) === "then";
    const [only, other] = this.named(keyName(member)).filter((id) => fileOf(id) !== this.testFile && isInThen(id));
    return only && !other ? placeOf(only) : undefined;
  }

  /** The expression that made a call. For a getter, the read. */
  nodeOf(call: CallRecord): Node | undefined {
    if (!this.#nodes.has(call)) {
      const { member } = call;
      const at = this.project.nodeAt(this.placeOf(call));
      this.#nodes.set(call, at && (member.role === "method" ? callAt(at, keyName(member)) : readAt(at, member.key)));
    }
    return this.#nodes.get(call);
  }

  /** Of some of the calls, the last that each expression made, with that expression. The latest comes first. */
  latestByPlace(isWanted: (call: CallRecord) => boolean): [Node, CallRecord][] {
    const byNode = new Map<Node, CallRecord>();
    for (const call of this.calls
      .filter(isWanted)
      .slice(-5 * SUSPECTS)
      .reverse()) {
      const node = byNode.size < SUSPECTS ? this.nodeOf(call) : undefined;
      if (node && !byNode.has(node)) byNode.set(node, call);
    }
    return [...byNode];
  }

  /** The test's calls that were made from a file. */
  callsIn(file: SourceFile): CallRecord[] {
    return this.#callsByFile().get(file.path) ?? [];
  }

  #callsByFile(): Map<string | undefined, CallRecord[]> {
    if (this.#byFile) return this.#byFile;
    this.#byFile = new Map();
    for (const call of this.calls.slice(-5 * SUSPECTS)) {
      const path = pathOf(this.placeOf(call));
      if (!this.#byFile.get(path)?.push(call)) this.#byFile.set(path, [call]);
    }
    return this.#byFile;
  }

  /** The files that the test is known to have run, and those that its own file imports. */
  paths(): string[] {
    if (this.#paths) return this.#paths;
    const { testFile, project } = this;
    const imported = testFile ? specifiersIn(testFile).map((one) => project.resolve(one, testFile.path)) : [];
    const callers = this.calls.slice(-5 * SUSPECTS).map((call) => {
      const own = pathOf(call.place);
      return own === testFile?.path ? pathOf(call.caller) : own;
    });
    const all = [testFile?.path, ...this.stack.map((node) => fileOf(node).path), ...callers];
    return (this.#paths = [...new Set([...all, ...imported])].flatMap((path) =>
      path && !isLibrary(path) ? path : [],
    ));
  }

  /** The identifiers with this name, in code of those files that may have run. Only files that hold it are parsed. */
  named(name: string): Node[] {
    const files = this.paths().filter((path) => this.project.text(path)?.includes(name));
    const nodes = files.flatMap((path) => this.project.file(path)?.names.get(name) ?? []);
    this.project.spend(10 * nodes.length + 100);
    return nodes.filter((node) => this.mayRun(node));
  }
}
