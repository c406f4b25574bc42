import { dirname } from "node:path";
import { withDirectExports } from "./editing/direct-exports.ts";
import { oldModules, transformers } from "./libraries/index.ts";
import { Names } from "./names/names.ts";
import { packageOf } from "./names/sites.ts";
import { importsIn, namesOldModule, type Outcome, planComponent, planFile, type Run, untouched } from "./plan-file.ts";
import { isComponent, listFiles, type Problem } from "./project/files.ts";
import { cached } from "./project/folders.ts";
import { Importers, type PassedNames, passedOnBy } from "./project/importers.ts";
import { declarerOf } from "./project/packages.ts";
import { parse, programsFor } from "./project/programs.ts";
import type { Runner, Target } from "./project/runner.ts";
import { type Content, readContent, reasonOf, TOO_DEEP } from "./project/text.ts";
import { groupByOptions } from "./project/tsconfigs.ts";
import { type Outdated, outdatedFor } from "./project/versions.ts";
import type { Leftover } from "./rewrite.ts";

/** The new text of one file. */
export interface Change {
  path: string;
  before: Content;
  after: string;
  target: Target;
}

/** One file's use of one old package. */
export interface Use {
  folder: string;
  module: string;
  isStillUsed: boolean;
}

/** All that a run would do. Nothing has been written yet, so every file was read as the user left it. */
export interface Plan {
  changes: Change[];
  leftovers: (Leftover & { path: string })[];
  /** The lines of the stubs whose tests may have passed on an earlier test's stub. */
  suspects: { path: string; lines: number[] }[];
  problems: Problem[];
  /** The packages that are too old for the changed files. */
  outdated: Outdated[];
  notes: Set<string>;
  /** The ways in which checks got looser. */
  loosened: Set<string>;
  uses: Use[];
}

/** What to migrate. */
export interface Request {
  paths: string[];
  runner: Runner | undefined;
  /** Whether no check may get looser. */
  isExact: boolean;
  onProgress(done: number, total: number): void;
}

/** A file that passes an old library on, with the text that it is rewritten from. */
interface Passing {
  text: string;
  names: PassedNames;
}

/** What the files of a run hold. */
interface Files {
  contents: Map<string, Content>;
  passing: Map<string, Passing>;
}

/** No alias of the project's stands in for these. */
const KNOWN_MODULES = [...oldModules, "stubito", "@stubito"];

/** Works out the changes to the files under some paths. */
export function planMigration({ paths, runner, isExact, onProgress }: Request): Plan {
  const problems: Problem[] = [];
  const outcomes = new Map<string, Outcome>();
  const contents = readAll(listFiles(paths, problems), outcomes);
  const passing = findPassing(contents);
  const sources = [...contents].filter(([path]) => !isComponent(path));
  const specifiers = sources.flatMap(([, { text }]) => (namesOldModule(text) ? importsIn(text) : []));
  const imported = new Set(specifiers.map((specifier) => packageOf(specifier, oldModules)));
  const modulesInUse = cached(
    (folder) => new Set(oldModules.filter((module) => imported.has(module) || declarerOf(folder, module))),
  );
  const run: Run = { runner, isExact, modulesInUse };
  // Where a file passes a library on, any other may use the library without naming it.
  const candidates = sources.flatMap(([path, { text }]) =>
    passing.size > 0 || mayNeedChange(path, text, run) ? [path] : [],
  );
  let done = 0;
  onProgress(done, candidates.length);
  for (const [path, outcome] of planFiles(
    candidates,
    { contents, passing },
    run,
    () => "its importers are not known",
  )) {
    outcomes.set(path, outcome);
    onProgress(++done, candidates.length);
  }
  if (passing.size > 0) {
    // Only now is it known who still imports from such a file, so each is worked out again.
    const texts = new Map([...contents].map(([path, { text }]) => [path, outcomes.get(path)?.change?.after ?? text]));
    const importers = new Importers(texts, KNOWN_MODULES);
    const whyExportsStay = (path: string): string | undefined => importers.whyNeeded(path, passing.get(path)!.names);
    for (const [path, outcome] of planFiles([...passing.keys()], { contents, passing }, run, whyExportsStay))
      outcomes.set(path, outcome);
  }
  return planOf(outcomes, problems);
}

/** The files that can be decoded. A file that gets no further than this has its outcome set. */
function readAll(paths: string[], outcomes: Map<string, Outcome>): Map<string, Content> {
  const contents = new Map<string, Content>();
  for (const path of paths) {
    try {
      const content = readContent(path);
      if (content.isValid) contents.set(path, content);
      if (isComponent(path)) outcomes.set(path, planComponent(content.text));
      else if (!content.isValid && namesOldModule(content.text))
        outcomes.set(path, untouched(content.text, "it is not valid UTF-8 or UTF-16. Save it as UTF-8"));
    } catch (error) {
      outcomes.set(path, untouched("", reasonOf(error)));
    }
  }
  return contents;
}

/** The files that pass an old library on. */
function findPassing(contents: Map<string, Content>): Map<string, Passing> {
  const passing = new Map<string, Passing>();
  for (const [path, { text: written }] of contents) {
    const source = !isComponent(path) && namesOldModule(written) && written.includes("export") && parse(path, written);
    if (!source) continue;
    try {
      const text = withDirectExports(source, oldModules);
      const names = passedOnBy(text === written ? source : parse(path, text)!, oldModules);
      if (names) passing.set(path, { text, names });
    } catch (error) {
      // A file that is too deep for this is too deep to rewrite, and is named then.
      if (!(error instanceof RangeError)) throw error;
    }
  }
  return passing;
}

function mayNeedChange(path: string, text: string, run: Run): boolean {
  const inUse = run.modulesInUse(dirname(path));
  return (
    namesOldModule(text) ||
    transformers.some(({ modules, mentions }) => modules.some((module) => inUse.has(module)) && mentions?.test(text))
  );
}

function* planFiles(
  paths: string[],
  { contents, passing }: Files,
  run: Run,
  whyExportsStay: (path: string) => string | undefined,
): Generator<[string, Outcome]> {
  const textOf = (path: string): string | undefined => (passing.get(path) ?? contents.get(path))?.text;
  for (const [options, group] of groupByOptions(paths)) {
    for (const { roots, program, tooDeep } of programsFor(group, options, textOf)) {
      const names = new Names(program.getTypeChecker(), oldModules);
      for (const path of roots) {
        const before = contents.get(path)!;
        let outcome: Outcome;
        try {
          if (tooDeep.has(path)) throw new Error(TOO_DEEP);
          outcome = planFile({ path, before, program, names, whyExportsStay: whyExportsStay(path) }, run);
        } catch (error) {
          const isUnrelated = reasonOf(error) === TOO_DEEP && !mayNeedChange(path, before.text, run);
          outcome = isUnrelated ? {} : untouched(before.text, reasonOf(error));
        }
        yield [path, outcome];
      }
    }
  }
}

function planOf(byPath: Map<string, Outcome>, problems: Problem[]): Plan {
  const outcomes = [...byPath.keys()].sort().map((path) => ({ path, ...byPath.get(path) }));
  const changes = outcomes.flatMap(({ change }) => change ?? []);
  const outdated = changes.flatMap(({ path, target }) => outdatedFor(path, target.runner));
  return {
    changes,
    leftovers: outcomes.flatMap(({ path, leftovers = [] }) => leftovers.map((leftover) => ({ path, ...leftover }))),
    suspects: outcomes.flatMap(({ path, suspects: lines = [] }) => (lines.length > 0 ? { path, lines } : [])),
    problems: [...problems, ...outcomes.flatMap(({ path, problem }) => (problem ? [{ path, reason: problem }] : []))],
    outdated: [...new Map(outdated.map((one) => [`${one.name} ${one.folder}`, one])).values()],
    notes: new Set(outcomes.flatMap(({ notes = [] }) => [...notes])),
    loosened: new Set(outcomes.flatMap(({ loosened = [] }) => [...loosened])),
    uses: outcomes.flatMap(({ path, used = [], stillUsed = [] }) =>
      [...new Set([...used, ...stillUsed])].map((module) => ({
        folder: dirname(path),
        module,
        isStillUsed: stillUsed.includes(module),
      })),
    ),
  };
}
