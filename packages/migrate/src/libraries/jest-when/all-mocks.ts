// resetAllWhenMocks and verifyAllWhenMocksCalled reach every stubbed spy. Stubito has no such list, so they name them.

import ts from "typescript";
import type { Part } from "../../editing/edits.ts";
import { addAfterImports, replaceByStatements, standsAlone } from "../../editing/statements.ts";
import type { Reference } from "../../names/references.ts";
import { scopeOf } from "../../names/test-scopes.ts";
import { UNSET } from "../../timeline/evaluator.ts";
import type { Records } from "../../timeline/spy-events.ts";
import type { Step } from "../../timeline/step.ts";
import type { Value } from "../../timeline/values.ts";
import type { TestFile } from "../../transformer.ts";
import { bare, rootOf } from "../called-with/chains.ts";
import { DIFFERENT } from "../differences.ts";
import { obstruct, type Spy } from "./spies.ts";

const RESET = "resetAllWhenMocks";
const CHECK = "verifyAllWhenMocksCalled";
const INSTEAD = { [RESET]: "reset(spy)", [CHECK]: "expect(spy).toHaveUsedAllStubs()" };

/** Has a spy lose all that the rewritten file gave it. */
export function forgetTraining(spy: Spy): void {
  spy.native = spy.cover = undefined;
  spy.hasStubs = spy.hasOnceAnswers = false;
}

/** Finds the spies that each reset and check must name, and what naming them would change. */
export class AllMocks {
  /** The paths that each reset and check is written with, each with its code if the file has that. */
  readonly paths: Map<ts.Node, Map<string, ts.Expression | undefined>>;
  readonly #file: TestFile;
  readonly #spies: Records<Spy>;

  constructor(file: TestFile, spies: Records<Spy>, paths: AllMocks["paths"]) {
    this.#file = file;
    this.#spies = spies;
    this.paths = paths;
  }

  reset(node: ts.Node, step: Step): void {
    // A spy that one test makes needs no reset after that test.
    const isNeeded = ({ training, value }: Spy): boolean =>
      !!training && (value.test === undefined || step.phase !== "afterEach");
    const needed = this.#spies.alive().filter(isNeeded);
    for (const spy of new Set([...needed, ...this.#name(RESET, needed, node, step)]))
      this.resetOne(spy, step.visit?.from ?? node, step);
    for (const spy of this.#spies.all()) spy.training = undefined;
  }

  /** jest-when takes its training off. `reset` also takes the calls, and the answers that the spy had before. */
  resetOne(spy: Spy, node: ts.Node, { phase }: Step): void {
    const own = spy.training ? spy.training.original : spy.own;
    const place = [...spy.stubbings].at(-1)?.head ?? node;
    if (own || spy.hasOnceAnswers)
      spy.doubt = [place, "reset(spy) would drop this spy's own implementation too. Make the spy in beforeEach."];
    if (spy.hasOnceAnswers)
      spy.lostOnce = [place, "reset(spy) would drop this spy's unspent once-answers too. Make the spy in beforeEach."];
    if (spy.isCalled) this.#file.note(DIFFERENT.calls);
    if (spy.isSeenCalled || (spy.isCalled && phase === "test"))
      spy.lostCalls = [
        place,
        "reset(spy) would drop the calls that a test checks later. Check them first, or clear them on purpose.",
      ];
    [spy.own, spy.training, spy.isTrained] = [own, undefined, false];
    forgetTraining(spy);
  }

  check(node: ts.Node, step: Step): void {
    const alive = new Set(this.#spies.alive());
    const trained = this.#spies.all().filter((spy) => {
      const { entries = [], fallback } = spy.training ?? {};
      const place = step.visit?.from ?? node;
      const unchecked = entries.filter(({ isChecked }) => !isChecked);
      if (fallback)
        obstruct(spy, place, `${CHECK}() takes a default for a stub that is never used. Stubito's check does not.`);
      if (unchecked.some(({ isLost }) => isLost))
        obstruct(
          spy,
          place,
          `${CHECK}() also checks stubs that a reset or an answer has replaced. Check them before that.`,
        );
      if (entries.some(({ stub }) => stub?.isReplaced) && step.phase === "test")
        obstruct(
          spy,
          place,
          `A stub that ${CHECK}() checks here is replaced at another time. Check with verify(spy)(…).`,
        );
      for (const entry of entries) entry.isChecked = true;
      return unchecked.length > 0 || (entries.length > 0 && alive.has(spy));
    });
    this.#name(CHECK, trained, node, step);
  }

  /** Adds a path for each spy, and gives all the spies that the paths lead to this time. */
  #name(name: keyof typeof INSTEAD, spies: Spy[], node: ts.Node, step: Step): Spy[] {
    const unnamed = (spy: Spy): void =>
      obstruct(
        spy,
        step.visit?.from ?? [...spy.stubbings][0]?.head ?? node,
        `${name}() cannot name ${spy.stubbings.size > 0 && !step.visit ? "this spy" : "a spy that another file stubs"}. Write ${INSTEAD[name]} where it is in scope.`,
      );
    // A helper's own reset or check names the spies that the helper stubs.
    if (step.visit) {
      for (const spy of spies) if (spy.stubbings.size > 0) unnamed(spy);
      return [];
    }
    const paths = this.paths.get(node) ?? new Map<string, ts.Expression | undefined>();
    this.paths.set(node, paths);
    const named = new Map<Value, string>();
    for (const [path, code] of paths) named.set(code ? step.valueOf(code) : step.valueAt(path), path);
    for (const spy of spies.filter(({ value }) => !named.has(value))) {
      const written = [...spy.stubbings].map((one) => bare(one.spy));
      const code = written.find((one) => rootOf(one) && step.valueOf(one) === spy.value);
      const path = code?.getText() ?? step.pathTo(spy.value);
      if (path === undefined || !placeOf(this.#file.names.referenceAt(node)!)) unnamed(spy);
      else {
        paths.set(path, code);
        named.set(spy.value, path);
      }
    }
    return [...named].map(([value, path]) => {
      const spy = this.#spies.of(value);
      spy.paths.set(node, path);
      if (value.root.shape === UNSET)
        obstruct(spy, node, `${path} is not set yet in some tests. Write ${INSTEAD[name]} where it is.`);
      return spy;
    });
  }
}

/** Replaces the call by one for the spies that have moved. It stays beside that while others have not. */
export function rewriteAll(file: TestFile, reference: Reference, moved: Spy[], staying: Spy[]): void {
  const { node, name } = reference;
  const place = placeOf(reference);
  const isStillNeeded = staying.some(({ stubbings }) => stubbings.size > 0);
  if (
    !place ||
    (!isStillNeeded && !moved.some(({ training, paths, stubbings }) => training || paths.size + stubbings.size > 0))
  ) {
    const advice =
      name === RESET
        ? "Write reset(…) with the spies, or set Jest's resetMocks."
        : "Write expect(spy).toHaveUsedAllStubs() for each spy.";
    return file.leave(node, `${name} is for spies that are stubbed elsewhere. ${advice}`);
  }
  const stays = new Set(staying.filter(({ stubbings }) => stubbings.size > 0).map(({ paths }) => paths.get(node)));
  const spies = [...new Set(moved.flatMap(({ paths }) => paths.get(node) ?? []))].filter((path) => !stays.has(path));
  const statements: Part[][] =
    name !== RESET
      ? spies.map((spy) => [`expect(${spy}).toHaveUsedAllStubs()`])
      : spies.length > 0
        ? [[`${file.use("reset", node)}(${spies.join(", ")})`]]
        : [];
  if (isStillNeeded) {
    file.leave(node, "Remove this once the stubs that are listed have moved.");
    if (statements.length === 0) return;
    statements.push(reference.call ? [reference.call] : [node, "()"]);
  }
  if (statements.length === 0 && !reference.call && ts.isExpressionStatement(place.parent.parent))
    return file.edits.removeStatement(place.parent.parent);
  if (reference.call) return replaceByStatements(file, place, statements);
  const body = statements.flatMap((parts, index) => (index > 0 ? ["; ", ...parts] : parts));
  file.edits.replace(node, ...(statements.length === 1 ? ["() => ", ...body] : ["() => { ", ...body, " }"]));
}

/** `toHaveUsedAllStubs` and its type come with the setup entry, which does no harm where the config loads it too. */
export function loadMatchers(file: TestFile, forAll: Reference[]): void {
  const { layout, entry, source } = file;
  const statement = forAll.find(({ name }) => name !== RESET)?.site.statement;
  if (statement?.parent !== source || source.text.includes(`${entry}/setup`)) return;
  const setup = layout.quote(`${entry}/setup`);
  addAfterImports(file, source, ts.isImportDeclaration(statement) ? `import ${setup}` : `require(${setup})`, true);
}

/** The call, or the function's name where a hook is given just that. */
function placeOf({ call, node }: Reference): ts.Node | undefined {
  if (call) return standsAlone(call) ? call : undefined;
  return scopeOf(node)?.call === node.parent ? node : undefined;
}
