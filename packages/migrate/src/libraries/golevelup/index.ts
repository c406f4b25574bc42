import ts from "typescript";
import type { Reference } from "../../names/references.ts";
import { unwrap } from "../../names/syntax.ts";
import { hasHelperWith } from "../../timeline/helpers.ts";
import type { TestFile, Transformer } from "../../transformer.ts";
import { type Given, propertiesOf, shareOptions, textOf } from "../deep-options.ts";
import { castGenericValues } from "../looser-types.ts";
import { deepValue, listDeepReads, listReserved, madeBy, reservedMembers, reservedValues } from "../reserved-names.ts";
import { addValues, flagOf, holdsData, isTypeScript, mockedType, optionsIn, replaceType } from "../shared.ts";
import { isWholeModule, moduleMark } from "../whole-modules.ts";
import { MODULES, typeChains } from "./chains.ts";
import { markPartialResults, markValuesOfOwnType } from "./partial-results.ts";
import { replay } from "./replay.ts";

const SAME_CHILD = "sameChild: true";

/** @golevelup/ts-jest and @golevelup/ts-vitest. */
export const golevelup: Transformer = {
  modules: MODULES,
  mentions: /\.\s*mock(?:[A-Z]|\.)|\.\s*to(?:HaveBeen|Be)\w*Called|\bspyOn\b/,
  rewrite(file) {
    if (file.references.length === 0 && !(file.isInUse && hasHelperWith(file, MODULES))) return;
    const given = optionsFor(file);
    for (const reference of file.references) {
      const { name, node } = reference;
      if (name === "createMock") rewriteCreateMock(file, reference, given.get(node) ?? []);
      else if (name === "DeepMocked") file.rename({ ...reference, isType: true }, "DeepMocked");
      else if (name === "PartialFuncReturn")
        replaceType(file, reference, (type) => [`Parameters<typeof ${file.use("partial", node)}<`, type!, ">>[0]"]);
      else if (name === "MockOptions")
        file.leave(node, "Write Stubito's MockOptions, with an unstubbed function that throws for strict.");
    }
    if (file.references.some(({ name }) => name === "PartialFuncReturn")) markValuesOfOwnType(file);
    typeChains(file);
    listDeepReads(file, MODULES);
  },
};

/** The options of each `createMock`. `sameChild` matters only where a test reaches through a call that takes arguments. */
function optionsFor(file: TestFile): Map<ts.Node, Given> {
  const chains = replay(file);
  const isUntraced = chains.some(({ maker }) => maker?.getSourceFile() !== file.source);
  const needs = file.references
    .filter(({ name }) => name === "createMock")
    .map(({ node, call }) => {
      const isData = call && (holdsData(call.arguments[0]) || isWholeModule(file, call));
      const isReached = isUntraced || chains.some(({ maker }) => maker === call);
      return { node, options: [...(isData ? ["asData: true"] : []), ...(isReached ? [SAME_CHILD] : [])] };
    });
  const { given, isConfigured } = shareOptions(file, MODULES, needs, isUntraced ? [SAME_CHILD] : []);
  for (const { place, maker, isMadeFirst } of chains) {
    const getsOption = isConfigured || (!maker && needs.length > 0);
    if (maker?.getSourceFile() === file.source || (getsOption && !isMadeFirst)) continue;
    file.leave(
      place,
      `Stubito gives one mock for each list of arguments here, not one for all. Make this mock with { ${SAME_CHILD} }.`,
    );
  }
  return given;
}

function rewriteCreateMock(file: TestFile, reference: Reference, added: Given): void {
  const { call, node } = reference;
  const [values, given] = call?.arguments ?? [];
  const options = optionsIn(given);
  const strict = options?.get("strict");
  if (!options || flagOf(strict) === undefined || call?.arguments.some(ts.isSpreadElement))
    return file.leave(node, "Write the options in place, with strict as true or false, and run the command again.");
  const text = textOf(added);
  if (!call && text) return file.edits.replace(node, `() => ${file.use("mockDeep", node)}({}, ${text})`);
  file.rename(reference, "mockDeep");
  if (!call) return;
  if (values && isTypeScript(file) && !castGenericValues(file, call, values))
    markPartialResults(file, values, () => mockedType(file, call));
  const literal = given && (unwrap(given) as ts.ObjectLiteralExpression);
  const last = literal?.properties.at(-1);
  const reserved = madeUpValues(file, call, flagOf(strict)!);
  const newValues = addValues(file, values, reserved, moduleMark(file, call, values));
  if (text && last) file.edits.appendAfter(last, ...propertiesOf(added));
  else if (text && literal) file.edits.replace(literal, text);
  else if (text) file.edits.append(call, ...(values ? [] : [newValues ?? "{}"]), text);
  else if (newValues) file.edits.append(call, newValues);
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

/** What the library made up for the reserved names. It can be called, whatever the file's `configure` says. */
function madeUpValues(file: TestFile, call: ts.CallExpression, isStrict: boolean): string[] {
  const [values] = call.arguments;
  const made = { ...madeBy(file, call, values), isData: holdsData(values) };
  const members = reservedMembers(file, made);
  if (listReserved(file, made, members, isStrict)) return [];
  return reservedValues(file, members, () => deepValue(file, call, `asData: false, ${SAME_CHILD}`));
}
