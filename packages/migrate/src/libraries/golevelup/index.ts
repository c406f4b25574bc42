import ts from "typescript";
import type { Reference } from "../../names/references.ts";
import { unwrap } from "../../names/syntax.ts";
import type { TestFile, Transformer } from "../../transformer.ts";
import { castGenericValues } from "../looser-types.ts";
import { flagOf, holdsData, isTypeScript, mockedType, optionsIn, replaceType } from "../shared.ts";
import { isWholeModule, markAsModule } from "../whole-modules.ts";
import { MODULES, rewriteChains } from "./chains.ts";
import { markPartialResults, markValuesOfOwnType } from "./partial-results.ts";

/** @golevelup/ts-jest and @golevelup/ts-vitest. */
export const golevelup: Transformer = {
  modules: MODULES,
  mentions: /\)\s*\.\s*[\w$]+\s*(?:\.\s*mock(?:[A-Z]|\.)|\)\s*\.\s*(?:not\s*\.\s*)?to(?:HaveBeen|Be)\w*Called)/,
  rewrite(file) {
    for (const reference of file.references) {
      const { name, node } = reference;
      if (name === "createMock") rewriteCreateMock(file, reference);
      else if (name === "DeepMocked") file.rename({ ...reference, isType: true }, "DeepMocked");
      else if (name === "PartialFuncReturn")
        replaceType(file, reference, (type) => [`Parameters<typeof ${file.use("partial", node)}<`, type!, ">>[0]"]);
      else if (name === "MockOptions")
        file.leave(node, "Write Stubito's MockOptions, with an unstubbed function that throws for strict.");
    }
    if (file.references.some(({ name }) => name === "PartialFuncReturn")) markValuesOfOwnType(file);
    if (file.isInUse) rewriteChains(file);
  },
};

function rewriteCreateMock(file: TestFile, reference: Reference): void {
  const { call, node } = reference;
  const [values, given] = call?.arguments ?? [];
  const options = optionsIn(given);
  const strict = options?.get("strict");
  if (!options || flagOf(strict) === undefined || call?.arguments.some(ts.isSpreadElement))
    return file.leave(node, "Write the options in place, with strict as true or false, and run the command again.");
  file.rename(reference, "mockDeep");
  if (!call) return;
  if (values && isTypeScript(file) && !castGenericValues(file, call, values))
    markPartialResults(file, values, () => mockedType(file, call));
  const literal = given && (unwrap(given) as ts.ObjectLiteralExpression);
  const last = literal?.properties.at(-1);
  const newValues = markAsModule(file, call, values);
  if (holdsData(values) || isWholeModule(file, call)) {
    if (last) file.edits.appendAfter(last, "asData: true");
    else if (literal) file.edits.replace(literal, "{ asData: true }");
    else file.edits.append(call, ...(values ? [] : [newValues ?? "{}"]), "{ asData: true }");
  }
  if (!strict || !flagOf(strict)) return;
  // Stubito's own `strict` is about unused stubs. The message stays, since tests assert it.
  const name = options.get("name");
  const prefix = !name
    ? "mock"
    : ts.isStringLiteral(name) && /^[\w .-]*$/.test(name.text)
      ? name.text
      : `\${${name.getText()}}`;
  const error = `new Error(\`Method ${prefix}.\${call.name} was called without being explicitly stubbed\`)`;
  file.edits.replace(strict.parent, `unstubbed: (call) => { throw ${error}${file.layout.semicolon} }`);
}
