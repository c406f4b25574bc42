// Builds packages/core/src/diagnosis, with the parser, into the one script that the engine evaluates on first need.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.mjs";

// The script has a realm of its own, where each read of a global is slow. The parser throws to backtrack, and a stack
// for each of those errors would be wasted.
const PRELUDE =
  "const { Array, Error, Map, Math, Number, Object, RegExp, Set, String, SyntaxError } = globalThis; Error.stackTraceLimit = 0;";

let built;

async function bundle() {
  const { Rolldown } = await import("tsdown");
  const { output } = await Rolldown.build({
    input: join(root, "packages/core/src/diagnosis/index.ts"),
    transform: { target: "es2022" },
    logLevel: "silent",
    write: false,
    output: { format: "cjs", exports: "default", comments: false, minify: !process.env.STUBITO_READABLE },
  });
  // V8 reads a script faster if it is all ASCII.
  const code = output[0].code.replace(
    /[\u0080-\uffff]/g,
    (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const licence = readFileSync(join(root, "node_modules/@babel/parser/LICENSE"), "utf8");
  const notice = `/*! This file includes @babel/parser, under this licence:\n\n${licence}*/`;
  return `${notice}\n(function (module) {"use strict"; ${PRELUDE}\n(function () {${code}\n})(); return module.exports; })({});\n`;
}

/** Writes diagnosis.js into a folder, beside the engine that will load it. The script's value is its entry. */
export async function writeDiagnosis(folder) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "diagnosis.js"), await (built ??= bundle()));
}
