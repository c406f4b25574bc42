// Writes the API reference from the doc comments, which the TypeScript compiler reads.

import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import ts from "typescript";
import { root } from "../../scripts/workspace.mjs";

const INTRODUCTION = `# API reference

<!-- Made from the doc comments. To update it: UPDATE_SNAPSHOTS=1 node --test tests/docs/api.test.mjs -->

Import these from \`@stubito/vitest\`, \`@stubito/jest\` or \`@stubito/core/standalone\`, unless a section names another
entry. The examples are fragments: in them, \`users\` and \`mailer\` are mocks, such as \`mock<Users>()\`, and \`ann\` is a
plain value, as in the [sample app](app.ts). Each section links to the page that has whole examples.`;

const MAIN = "vitest-adapter/src/index.ts";

/** Each export goes in the first section that has its entry and, if the section names folders, is declared in one. */
const SECTIONS = [
  { title: "Mocks", entries: [MAIN], folders: ["entries", "factories"], lead: "See [Mocks](mocks.md)." },
  { title: "Stubbing", entries: [MAIN], folders: ["stubbing"], lead: "See [Stubbing](stubbing.md)." },
  { title: "Matchers", entries: [MAIN], folders: ["matching"], lead: "See [Matchers](matchers.md)." },
  { title: "Verification", entries: [MAIN], folders: ["verification"], lead: "See [Verification](verification.md)." },
  { title: "Errors", entries: [MAIN], folders: ["printing"], lead: "See [Errors](errors.md)." },
  {
    title: "Types",
    entries: [MAIN],
    lead: "These annotate your own helpers. Some list the methods of what a call returns.",
  },
  {
    title: "Matchers for expect",
    entries: ["vitest-adapter/src/matchers.ts"],
    lead: "The [setup file](setup.md) adds these to `expect`. They are exported from `@stubito/vitest/matchers` and `@stubito/jest/matchers`.",
  },
  {
    title: "The setup and auto entries",
    entries: ["vitest-adapter/src/setup.ts", "jest-adapter/src/setup.ts"],
    lead: "[`setup`](setup.md) and [`auto`](auto.md) go in the runner's config. They export only the types of the matchers that they add to `expect`.",
  },
  {
    title: "Other runners",
    entries: ["core/src/standalone.ts"],
    lead: "Only `@stubito/core/standalone` has these. See [Set-up](setup.md).",
  },
  {
    title: "For adapters",
    entries: ["core/src/index.ts"],
    lead: "Only `@stubito/core` has these. Tests do not need them: see [Writing an adapter](adapters.md).",
  },
];

const sourceOf = (entry) => join(root, "packages", entry);
const program = ts.createProgram(SECTIONS.flatMap(({ entries }) => entries).map(sourceOf), {
  module: ts.ModuleKind.ESNext,
  // This leaves out node_modules, whose types are slow to load and add no comment.
  moduleResolution: ts.ModuleResolutionKind.Classic,
  allowImportingTsExtensions: true,
  noLib: true,
  types: [],
  paths: {
    "@stubito/core": [sourceOf("core/src/index.ts")],
    "#spies": [sourceOf("vitest-adapter/src/spy-types.ts")],
  },
});
const checker = program.getTypeChecker();

function exportsOf(entry) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(sourceOf(entry)));
  return checker.getExportsOfModule(module).map((exported) => ({
    name: exported.name,
    symbol: exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported,
  }));
}

const textOf = (parts) => ts.displayPartsToString(parts).replaceAll("\n", " ");
const commentOf = (documented) => textOf(documented.getDocumentationComment(checker));
const examplesOf = (documented) =>
  documented
    .getJsDocTags(checker)
    .flatMap(({ name, text }) => (name === "example" ? ts.displayPartsToString(text) : []));

/** `verify(mock, mode?)` */
function callText(name, { declaration }) {
  const parameters = declaration.parameters
    .filter((parameter) => parameter.name.text !== "this")
    .map(({ name, dotDotDotToken, questionToken, initializer }) =>
      dotDotDotToken ? `...${name.text}` : name.text + (questionToken || initializer ? "?" : ""),
    );
  return `${name}(${parameters.join(", ")})`;
}

const signaturesOf = (symbol) =>
  symbol.flags & ts.SymbolFlags.Value ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];

function memberLines(symbol) {
  return [...(symbol.members?.values() ?? [])].flatMap((member) => {
    const [signature] = member.flags & ts.SymbolFlags.Method ? signaturesOf(member) : [];
    const comment = commentOf(signature ?? member);
    return comment ? `- \`${signature ? callText(member.name, signature) : member.name}\`: ${comment}` : [];
  });
}

function entryOf({ name, symbol }) {
  const signatures = signaturesOf(symbol);
  // A function with overloads documents each of them, and any other export documents itself.
  const overloads = signatures.filter((signature) => examplesOf(signature).length > 0);
  const isOverloaded = overloads.length > 1;
  const parts = (isOverloaded ? overloads : [symbol]).flatMap((documented) => {
    const signature = isOverloaded ? documented : signatures.at(-1);
    const call = signature && !name.startsWith("toHave") ? `\`${callText(name, signature)}\`: ` : "";
    const examples = examplesOf(documented).map((code) => `\`\`\`ts fragment\n${code}\n\`\`\``);
    return [call + commentOf(documented), ...examples];
  });
  const summary = isOverloaded && symbol.flags & ts.SymbolFlags.Variable ? commentOf(symbol) : "";
  return [`### ${name}`, summary, ...parts, memberLines(symbol).join("\n")].filter(Boolean).join("\n\n");
}

/** The page's text, formatted as the repository's files are. */
export async function apiPage(filepath) {
  const listed = new Set();
  const sections = SECTIONS.map(({ title, entries, folders, lead }) => {
    const isHere = ({ name, symbol }) =>
      !listed.has(name) &&
      (!folders ||
        (symbol.flags & ts.SymbolFlags.Value &&
          folders.some((folder) => symbol.declarations[0].getSourceFile().fileName.includes(`/src/${folder}/`))));
    const exports = entries.flatMap(exportsOf).filter(isHere);
    exports.sort((a, b) => a.name.localeCompare(b.name, "en"));
    for (const { name } of exports) listed.add(name);
    return { title, lead, exports };
  }).filter(({ exports }) => exports.length > 0);
  const contents = sections.map(({ title }) => `[${title}](#${title.toLowerCase().replaceAll(" ", "-")})`);
  const bodies = sections.flatMap(({ title, lead, exports }) => [`## ${title}`, lead, ...exports.map(entryOf)]);
  const text = [INTRODUCTION, contents.join(" · "), ...bodies].join("\n\n");
  return format(text, { ...(await resolveConfig(filepath)), filepath });
}
