import type ts from "typescript";
import type { Edits } from "./editing/edits.ts";
import type { Layout } from "./editing/layout.ts";
import type { Names } from "./names/names.ts";
import type { Reference } from "./names/references.ts";
import type { Runner } from "./project/runner.ts";

/**
 * Rewrites the uses of one library. It only records edits, and may be run on the same file more than once.
 *
 * @example
 * const acme: Transformer = {
 *   modules: ["acme-mocks"],
 *   rewrite: (file) => file.references.forEach((reference) => file.rename(reference, "mock")),
 * };
 */
export interface Transformer {
  /** The packages that it replaces. */
  modules: string[];
  /** Text that makes a file worth reading though it imports none of them, as one that gets its mocks from a helper. */
  mentions?: RegExp;
  rewrite(file: TestFile): void;
}

/** What a runner can do to all its spies: `clearAllMocks`, `resetAllMocks` or `restoreAllMocks`. */
export type Reset = "clear" | "reset" | "restore";

/** A file, as one transformer sees it. */
export interface TestFile {
  source: ts.SourceFile;
  runner: Runner;
  /** The runner's major version, if it is known. */
  runnerMajor: number | undefined;
  /** What the runner's config does before each test. */
  beforeEachTest: ReadonlySet<Reset>;
  /** Whether no check may get looser. */
  isExact: boolean;
  /** The module that Stubito is imported from. */
  entry: string;
  /** The file's uses of this transformer's modules, in order. One that no edit replaces keeps its import, and is listed. */
  references: Reference[];
  /** Whether the file's package depends on one of this transformer's modules, or a file of the run imports one. */
  isInUse: boolean;
  /** The version of an old library that the file gets, if it is known. */
  versionOf(module: string): string | undefined;
  names: Names;
  /** Types resolve only as far as the project is installed, so a rewrite must be right when one is `any`. */
  checker: ts.TypeChecker;
  /** The files of the batch, and all that they import. */
  program: ts.Program;
  edits: Edits;
  layout: Layout;
  /** The text that means one of Stubito's exports at a node. It is imported. */
  use(name: string, at: ts.Node): string;
  /** The same, for a type. */
  useType(name: string, at: ts.Node): string;
  /** Replaces a reference by one of Stubito's exports. */
  rename(reference: Reference, name: string): void;
  /** A name for a new variable, which nothing else in the file has. */
  freshName(wanted: string): string;
  /** Lists a place that stays as it is, with what to write by hand. */
  leave(node: ts.Node, advice: string): void;
  /** Has the summary name a stub whose test may have passed on an earlier test's. Only a run of the test can tell. */
  suspect(node: ts.Node): void;
  /** Has the summary state a difference that is intended. Each text is shown once. */
  note(difference: string): void;
  /** Has the summary state a way in which checks got looser. With `isExact` there must be none. */
  loosen(way: string): void;
}
