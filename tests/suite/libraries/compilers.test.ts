import { transformSync } from "@swc/core";
import ts from "typescript";
import { describe } from "#host";
import { testTwins } from "./support.ts";

const WINDOWS = {
  "a getter": "get cents() { return this.#cents; }",
  equals: "equals(other) { return this.#cents === other.#cents; }",
  toJSON: "toJSON() { return { cents: this.#cents }; }",
  toString: "toString() { return `${this.#cents} cents`; }",
  valueOf: "valueOf() { return this.#cents; }",
};

const swc = (target, minify) => (source) => {
  const jsc = { target, minify: minify ? { mangle: { toplevel: true }, compress: false } : undefined };
  return transformSync(source, { jsc, minify, swcrc: false }).code;
};
const COMPILERS = {
  "no compiler": (source) => source,
  "TypeScript, to ES2020": (source) => ts.transpile(source, { target: ts.ScriptTarget.ES2020 }),
  // Vite imports the helpers under names of its own.
  "a bundler that renames the helpers": (source) =>
    ts.transpile(source, { target: ts.ScriptTarget.ES2020 }).replaceAll("__classPrivateField", "imported"),
  "SWC, to ES2020": swc("es2020", false),
  "SWC, to ES5": swc("es5", false),
  "SWC, to ES2020 and minified": swc("es2020", true),
};

for (const [compiler, compile] of Object.entries(COMPILERS)) {
  describe(`private state after ${compiler}, shown only by`, () => {
    for (const [name, window] of Object.entries(WINDOWS)) {
      const classWith = (field) => {
        const source = `found.Money = class Money { ${field} #cents; constructor(c) { this.#cents = c; } ${window} }`;
        const found = {};
        new Function("found", compile(source))(found);
        return found.Money;
      };
      const [Bare, WithField] = [classWith(""), classWith('currency = "EUR";')];
      testTwins({ [name]: (n) => new Bare(n), [`${name}, beside a field`]: (n) => new WithField(n) });
    }
  });
}
