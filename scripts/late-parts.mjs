// Builds the code of the Vitest adapter so that a test file parses little that it does not run. Vitest gives each file
// a new worker, where V8 reads all code again, but passes over a string ten times as fast.
//
// - What only the main entry needs is in that entry, so a file that has just the setup or auto entry never reads it.
// - A late part is a module, with all that only it imports. It is kept as text, and compiled when one of its
//   functions is first called. The source knows nothing of this, and imports the module as any other.

import { parse } from "@babel/parser";
import { readFileSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { fastLoad } from "./fast-load.mjs";
import { root } from "./workspace.mjs";

const core = (path) => join(root, "packages/core/src", path);

/** The rest of the engine may import only functions from these. */
const LATE_PARTS = [
  "report/index.ts",
  "audit/index.ts",
  "stubbing/do-chain.ts",
  "mocks/patches.ts",
  "mocks/given-values.ts",
  "mocks/function-spy.ts",
  "verification/waiting.ts",
  "deep/deep-mock.ts",
  "printing/noted.ts",
  "printing/print.ts",
  "verification/in-order.ts",
  "verification/details.ts",
  "factories/spy.ts",
  "factories/properties.ts",
  "factories/inject-mocks.ts",
  "mocks/classes.ts",
  "spies/construction.ts",
  "calls/text.ts",
  "values/short-form.ts",
  "matching/assumptions.ts",
  "matching/hidden-state.ts",
  "mocks/accessors.ts",
  "lifecycle/subtests.ts",
  // A test that uses Stubito's own API needs these, but a file that has only the auto entry may not.
  "compat/libraries.ts",
  "matching/compare-by-kind.ts",
  "spies/call-builder.ts",
  "verification/interactions.ts",
  "verification/watching.ts",
].map(core);

/** What the adapter takes from `@stubito/core`. The real entry would tie the whole API to the setup file. */
const KIT = {
  lifecycle: "lifecycle/index.ts",
  matchers: "verification/expect-matchers.ts",
  toolsOf: "runner-tools.ts",
  useHost: "runtime/state.ts",
};

const KIT_ID = "\0kit";
/** Ends the id of a part's facade. With the usual mark of a virtual module, it would get no source map. */
const FACADE = ".facade.js";
const partOf = (id) => (id.endsWith(FACADE) ? id.slice(0, -FACADE.length) : undefined);
const nameOf = (part) => part.slice(core("").length + 1, -".ts".length).replaceAll(sep, "-");

function statementsOf(code, plugins = []) {
  return parse(code, { sourceType: "module", plugins }).program.body;
}

function exportsOf(code) {
  return statementsOf(code, ["typescript"]).filter(
    ({ type, exportKind }) => type === "ExportNamedDeclaration" && exportKind !== "type",
  );
}

function isFunction({ declaration }) {
  return declaration?.type === "FunctionDeclaration";
}

/** Stands in for a part: a function of the same name for each of its own, which passes the call on. */
function facadeOf(part) {
  const names = exportsOf(readFileSync(part, "utf8")).flatMap((one) =>
    isFunction(one) ? [one.declaration.id.name] : one.specifiers.map(({ exported }) => exported.name),
  );
  const forward = (name) => `export function ${name}(...args) { return part().${name}(...args); }`;
  const load = `let loaded; function part() { return (loaded ??= __latePart(${JSON.stringify(nameOf(part))})); }`;
  return [load, ...names.map(forward)].join("\n");
}

/**
 * Makes the names of a part's exported functions mean the facade's, inside the part too. A function that captures a
 * site above itself must skip the facade's frame as well.
 */
function callingThroughFacade(code, part) {
  const functions = exportsOf(code)
    .filter(isFunction)
    .map(({ declaration }) => declaration.id);
  const names = functions.map(({ name }) => name);
  // Overloads declare the same name.
  const overloads = exportsOf(code).filter(({ declaration }) => declaration?.type === "TSDeclareFunction");
  let renamed = code;
  for (const { end } of [...functions, ...overloads.map(({ declaration }) => declaration.id)].sort(
    (a, b) => b.end - a.end,
  )) {
    renamed = `${renamed.slice(0, end)}$${renamed.slice(end)}`;
  }
  const aliases = names.map((name) => `${name}$ as ${name}`);
  return `${renamed}\nimport { ${names} } from ${JSON.stringify(part)};\nexport { ${aliases} };`;
}

/** The modules that are reached from some by imports. A facade leads to its part only if `throughFacades`. */
function reachedFrom(starts, graph, throughFacades) {
  const reached = new Set(starts);
  for (const id of reached) {
    for (const next of graph.getModuleInfo(id)?.importedIds ?? []) reached.add(next);
    if (throughFacades && partOf(id)) reached.add(partOf(id));
  }
  return reached;
}

/** Gives the function that names the chunk of a module: its part if only that needs it, or else "host" or "index". */
function chunkNamer([main, ...others]) {
  let sets;
  return (id, graph) => {
    sets ??= {
      host: reachedFrom(others, graph, true),
      eager: reachedFrom([main, ...others], graph, false),
      parts: LATE_PARTS.map((part) => [nameOf(part), reachedFrom([part], graph, false)]),
    };
    if (others.includes(id)) return null;
    const users = sets.parts.filter(([, modules]) => modules.has(id));
    if (users.length === 1 && !sets.eager.has(id) && !partOf(id)) return users[0][0];
    return sets.host.has(id) ? "host" : "index";
  };
}

/** A part's chunk as the body of a function, whose parameters are its imports and whose result is its exports. */
function asFunction({ code }) {
  const [imports, exports] = [[], []];
  let body = code;
  for (const { type, start, end, specifiers, source } of statementsOf(code).toReversed()) {
    if (type === "ImportDeclaration") {
      imports.push(
        ...specifiers.map(({ imported, local }) => ({
          from: source.value,
          imported: imported.name,
          local: local.name,
        })),
      );
    } else if (type === "ExportNamedDeclaration") {
      exports.push(...specifiers.map(({ exported, local }) => `${exported.name}:${local.name}`));
    } else continue;
    body = body.slice(0, start) + body.slice(end);
  }
  return { imports, body: `"use strict";${body}\nreturn{${exports}}` };
}

/** Appends parts to the chunk that has their facades. Nothing before its exports moves, so its source map holds. */
function embed(chunk, parts, keptExports) {
  const { start, end, specifiers } = statementsOf(chunk.code).findLast(({ type }) => type === "ExportNamedDeclaration");
  const locals = new Map(specifiers.map(({ exported, local }) => [exported.name, local.name]));
  const borrowed = new Map();
  const valueOf = ({ from, imported }) => {
    if (basename(from) === chunk.fileName) return locals.get(imported);
    borrowed.set(`__${imported}`, `import{${imported} as __${imported}}from"${from}";`);
    return `__${imported}`;
  };
  const cases = parts.map((part) => {
    const { imports, body } = asFunction(part);
    const [names, values] = [imports.map(({ local }) => local).join(), imports.map(valueOf).join()];
    return `case"${part.name}":return __compile(name,"${names}",${JSON.stringify(body)})(${values})`;
  });
  const kept = specifiers.filter(({ exported }) => keptExports.has(exported.name));
  chunk.code = [
    chunk.code.slice(0, start),
    `export{${kept.map((one) => chunk.code.slice(one.start, one.end))}};`,
    ...borrowed.values(),
    LOADER,
    `function __latePart(name){switch(name){${cases.join(";")}}}`,
    chunk.code.slice(end),
  ].join("");
}

// A part's frames show a file beside this one, which the engine takes for its own. Node can forbid `Function`, but
// not `vm`.
const LOADER = `
const __Function=Function;
function __compile(name,names,body){
const code=body+"\\n//# sourceURL="+import.meta.url+"-"+name;
try{return new __Function(names,code)}
catch{return process.getBuiltinModule("vm").compileFunction(code,names.split(","))}}`;

/** Vitest rewrites the imports of any file that it transforms and that has `vi.mock(` in it, even in a message. */
function hideHoistedCalls(chunk) {
  for (const name of ["mock", "unmock", "hoisted", "doMock", "doUnmock"]) {
    chunk.code = chunk.code.replaceAll(`vi.${name}(`, `vi.${name}\\x28`);
  }
}

function embedAll(bundle, publicNames) {
  const chunks = Object.values(bundle).filter(({ type }) => type === "chunk");
  const parts = LATE_PARTS.map((part) => ({ part, chunk: chunks.find(({ name }) => name === nameOf(part)) }));
  const holderOf = (part) => chunks.find(({ moduleIds }) => moduleIds.includes(part + FACADE));
  const [host, index] = ["host", "index"].map((name) => chunks.find((chunk) => chunk.name === name));
  const partsIn = (holder) => parts.filter(({ part }) => holderOf(part) === holder).map(({ chunk }) => chunk);
  embed(index, partsIn(index), publicNames);
  embed(host, partsIn(host), new Set(host.exports));
  [host, index].forEach(hideHoistedCalls);
  for (const { chunk } of parts) for (const file of [chunk.fileName, `${chunk.fileName}.map`]) delete bundle[file];
}

/** Writes the adapter's code into `dist`. The first of `entries` is the main one. */
export async function buildWithLateParts(folder, entries, output) {
  const { Rolldown } = await import("tsdown");
  const inputs = entries.map((entry) => join(folder, entry));
  const publicNames = new Set();
  const plugin = {
    name: "late-parts",
    async resolveId(source, importer) {
      if (source === "@stubito/core") return KIT_ID;
      const { id } = (importer && (await this.resolve(source, importer))) ?? {};
      return LATE_PARTS.includes(id) ? id + FACADE : null;
    },
    load(id) {
      if (partOf(id)) return facadeOf(partOf(id));
      if (LATE_PARTS.includes(id)) return callingThroughFacade(readFileSync(id, "utf8"), id);
      const lines = Object.entries(KIT).map(([name, path]) => `export { ${name} } from ${JSON.stringify(core(path))};`);
      return id === KIT_ID ? lines.join("\n") : null;
    },
    buildEnd() {
      const addExports = (id) => {
        const { exports, importedIds } = this.getModuleInfo(id);
        for (const name of exports) publicNames.add(name);
        if (exports.includes("*")) importedIds.filter((one) => /[\\/](?:main|api)\.ts$/.test(one)).forEach(addExports);
      };
      addExports(inputs[0]);
    },
    generateBundle: (_options, bundle) => embedAll(bundle, publicNames),
  };
  await Rolldown.build({
    input: Object.fromEntries([
      ...inputs.map((file) => [basename(file, ".ts"), file]),
      ...LATE_PARTS.map((part) => [nameOf(part), part]),
    ]),
    external: ["vitest"],
    platform: "neutral",
    transform: { target: "es2022" },
    preserveEntrySignatures: "allow-extension",
    checks: { pluginTimings: false },
    plugins: [fastLoad, plugin],
    output: {
      ...output,
      dir: join(folder, "dist"),
      entryFileNames: "[name].mjs",
      chunkFileNames: "[name].mjs",
      codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: chunkNamer(inputs) }] },
    },
  });
}
