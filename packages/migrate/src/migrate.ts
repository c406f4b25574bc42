import { dirname, normalize } from "node:path";
import ts from "typescript";
import { oldModules, transformers } from "./libraries/index.ts";
import { Names } from "./names/names.ts";
import { listFiles, type Problem } from "./project/files.ts";
import { packagesAround } from "./project/packages.ts";
import { groupByConfig, programsFor } from "./project/programs.ts";
import { type Runner, type Target, targetOf } from "./project/runner.ts";
import { type Content, readContent, reasonOf } from "./project/text.ts";
import { type Leftover, rewrite, type Rewritten } from "./rewrite.ts";

/** The new text of one file. */
export interface Change {
  path: string;
  before: Content;
  after: string;
  target: Target;
}

/** All that a run would do. Nothing has been written yet, so every file was read as the user left it. */
export interface Plan {
  changes: Change[];
  leftovers: (Leftover & { path: string })[];
  problems: Problem[];
  notes: Set<string>;
  /** The ways in which checks got looser. */
  loosened: Set<string>;
  /** The old packages that the files used, and whether any still does. */
  modules: Map<string, { isStillUsed: boolean }>;
}

/** What to migrate. */
export interface Request {
  paths: string[];
  runner: Runner | undefined;
  /** Whether no check may get looser. */
  isExact: boolean;
  onProgress(done: number, total: number): void;
}

const RE_EXPORT = new RegExp(`export\\s[^;'"]*['"](?:${oldModules.join("|")})['"/]`);

/** What is known about the whole run when one file is rewritten. */
interface Run {
  plan: Plan;
  runner: Runner | undefined;
  isExact: boolean;
  /** The old libraries that some file imports. */
  imported: string[];
  /** Whether a file still takes a library's export from a file that passes it on. */
  isPassedOnUsed: boolean;
  /** Whether every file that could import from this one is in the run, and has been rewritten. */
  hasSeenImporters(path: string): boolean;
}

/** Works out the changes to the files under some paths. */
export function planMigration({ paths, runner, isExact, onProgress }: Request): Plan {
  const plan: Plan = {
    changes: [],
    leftovers: [],
    problems: [],
    notes: new Set(),
    loosened: new Set(),
    modules: new Map(),
  };
  const files = new Set(listFiles(paths, plan.problems));
  const contents = readCandidates(files, plan);
  const specifiers = new Set([...contents.values()].flatMap(({ text }) => importsIn(text)));
  const groups = groupByConfig(contents.keys());
  const run: Run = {
    plan,
    runner,
    isExact,
    imported: oldModules.filter((module) => specifiers.has(module)),
    isPassedOnUsed: false,
    hasSeenImporters(path) {
      const top = packagesAround(dirname(path)).at(-1)?.folder ?? dirname(path);
      return groups.size === 1 && plan.problems.length === 0 && listFiles([top], []).every((one) => files.has(one));
    },
  };
  const passing = new Set([...contents.keys()].filter((path) => RE_EXPORT.test(contents.get(path)!.text)));
  let done = 0;
  onProgress(done, contents.size);
  for (const [config, group] of groups) {
    group.sort((a, b) => Number(passing.has(a)) - Number(passing.has(b)));
    for (const { roots, program } of programsFor(group, config, (path) => contents.get(normalize(path))?.text)) {
      const names = new Names(program.getTypeChecker(), oldModules);
      for (const path of roots) {
        const before = contents.get(path)!;
        try {
          planFile(run, path, before, program, names);
        } catch (error) {
          leaveUntouched(plan, path, before.text, reasonOf(error));
        }
        onProgress(++done, contents.size);
      }
    }
  }
  return plan;
}

function planFile(run: Run, path: string, before: Content, program: ts.Program, names: Names): void {
  const { plan } = run;
  const source = program.getSourceFile(path)!;
  const { sites, reExports } = names.usesIn(source);
  const used = sites.flatMap((site) => site.module ?? site.bindings.map(({ module }) => module));
  const error = syntaxErrorIn(source, program);
  if (error && used.length === 0 && !namesOldModule(before.text)) return;
  if (error) throw new Error(error);
  const packages = packagesAround(dirname(path));
  const declared = oldModules.filter((module) => packages.some(({ dependencies }) => dependencies.has(module)));
  const target = targetOf(path, [...importsIn(before.text), ...used], run.runner);
  const surroundings = {
    isExact: run.isExact,
    checker: program.getTypeChecker(),
    names,
    target: target ?? targetOf(path, [], "standalone")!,
    modulesInUse: new Set([...run.imported, ...declared]),
    dropsReExports: reExports.length > 0 && !run.isPassedOnUsed && run.hasSeenImporters(path),
  };
  const rewritten: Rewritten & { loosened?: Set<string> } = rewrite(source, surroundings);
  const { text, leftovers, notes, loosened = [], remaining } = rewritten;
  if (text !== before.text) {
    if (!target) throw new Error("its test runner cannot be told from the project. Name it with --runner");
    plan.changes.push({ path, before, after: text, target });
  }
  run.isPassedOnUsed ||= remaining.some(({ site }) => !site.module);
  plan.leftovers.push(...leftovers.map((leftover) => ({ path, ...leftover })));
  for (const note of notes) plan.notes.add(note);
  for (const way of loosened) plan.loosened.add(way);
  for (const module of used) if (!plan.modules.has(module)) plan.modules.set(module, { isStillUsed: false });
  for (const { module } of remaining) plan.modules.set(module, { isStillUsed: true });
}

function leaveUntouched(plan: Plan, path: string, text: string, reason: string): void {
  plan.problems.push({ path, reason });
  for (const module of oldModules.filter((one) => importsIn(text).includes(one)))
    plan.modules.set(module, { isStillUsed: true });
}

/** The files that may need a change. Where one passes a library on, any of them may. */
function readCandidates(files: Set<string>, plan: Plan): Map<string, Content> {
  const all = new Map<string, Content>();
  for (const path of files) {
    try {
      const content = readContent(path);
      if (content.isValid) all.set(path, content);
      else if (namesOldModule(content.text))
        leaveUntouched(plan, path, content.text, "it is not valid UTF-8 or UTF-16. Save it as UTF-8");
    } catch (error) {
      leaveUntouched(plan, path, "", reasonOf(error));
    }
  }
  if ([...all.values()].some(({ text }) => namesOldModule(text) && RE_EXPORT.test(text))) return all;
  return new Map(
    [...all].filter(
      ([, { text }]) => namesOldModule(text) || transformers.some(({ mentions }) => mentions?.test(text)),
    ),
  );
}

function namesOldModule(text: string): boolean {
  return oldModules.some((module) => text.includes(module));
}

/** What looks like an import's specifier. It only guides the choice of a runner, so the text is enough. */
function importsIn(text: string): string[] {
  return [...text.matchAll(/\b(?:from|import|require)\s*\(?\s*['"]([^'"\n]+)['"]/g)].map((match) => match[1]!);
}

function syntaxErrorIn(source: ts.SourceFile, program: ts.Program): string | undefined {
  // The codes from 8000 on are for types in a JavaScript file, as Flow has them. Those parse well.
  const error = program.getSyntacticDiagnostics(source).find(({ code }) => code < 8000 || code >= 9000);
  if (!error) return undefined;
  const { line, character } = source.getLineAndCharacterOfPosition(error.start);
  const message = ts.flattenDiagnosticMessageText(error.messageText, " ").replace(/\.$/, "");
  return `it cannot be parsed at line ${line + 1}, column ${character + 1}: ${message}`;
}
