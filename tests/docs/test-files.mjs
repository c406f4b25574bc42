// Turns a page's code into test files. Nothing is in scope but what the page shows: see CONTRIBUTING.md.

import ts from "typescript";
import { blocksOf, cellsOf } from "./pages.mjs";

/** A block's imports, and its other statements. */
function split(code) {
  const { statements } = ts.createSourceFile("block.ts", code, ts.ScriptTarget.Latest);
  const textOf = (nodes) => nodes.map(({ pos, end }) => code.slice(pos, end)).join("");
  return {
    imports: textOf(statements.filter(ts.isImportDeclaration)),
    body: textOf(statements.filter((node) => !ts.isImportDeclaration(node))),
  };
}

/** One file in which each piece of code is a test, after the statements of the prelude. */
function fileOf(prelude, pieces) {
  const { imports, body } = split(prelude);
  const tests = pieces.map(
    ({ code, given = "" }) =>
      `pieceTest(${JSON.stringify(code.split("\n")[0])}, async () => {\n${body}\n{\n${given}\n{\n${code}\n}}});`,
  );
  return [imports, 'import { test as pieceTest } from "vitest";', ...tests].join("\n");
}

/** A block of set-up code has no test of its own, and a runner refuses a file without one. */
function wholeFile(code) {
  return /^(test|describe)\(/m.test(code)
    ? code
    : `${code}\nimport { test } from "vitest";\ntest("it loads", () => {});`;
}

/** The blocks that name a file make up a project. A later block with the same name adds to that file. */
function projectOf(page, folder) {
  const files = new Map();
  for (const { file, code } of blocksOf(page, "ts")) if (file) files.set(file, (files.get(file) ?? "") + code);
  return [...files].map(([file, code]) => [`${folder}/${file.replace(".test.", ".both.")}`, code]);
}

/** The test files for a page, as pairs of name and text. A name ends with the runners that it is for. */
export function testFilesOf(page) {
  const name = page.path.replace(/\W+/g, "-");
  const blocks = blocksOf(page, "ts").filter(({ file }) => !file);
  const tagged = (wanted) => blocks.filter(({ tag }) => tag === wanted);
  const others = blocks.filter(({ tag }) => !["prelude", "given", "fragment"].includes(tag));
  const isWhole = ({ code }) => code.startsWith("import ");
  const [prelude] = tagged("prelude");
  const givenAt = (place) => tagged("given").findLast(({ index }) => index < place)?.code;
  const pieces = [
    ...others.filter((block) => !isWhole(block)),
    ...tagged("given"),
    ...cellsOf(page).map(({ code, index }) => ({ code, given: givenAt(index) })),
  ];
  return [
    ...projectOf(page, name),
    ...others.filter(isWhole).map(({ tag = "both", code }, index) =>
      // A block tagged `auto` is for both runners, with the auto entry.
      tag === "auto"
        ? [`${name}-${index}.both.ts`, `import "@stubito/vitest/auto";\n${wholeFile(code)}`]
        : [`${name}-${index}.${tag}.ts`, wholeFile(code)],
    ),
    ...(pieces.length > 0 ? [[`${name}.both.ts`, fileOf(prelude?.code ?? "", pieces)]] : []),
  ];
}
