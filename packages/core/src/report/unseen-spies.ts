// Stubito has no record of a runner's spy that it was never given. But the source can show that an error was thrown
// at the result of one, and that the test gave it no answer.

import { Set } from "../intrinsics.ts";
import { codeOf, occurrences, placeText, type Source, word } from "../source/text.ts";
import type { Symptom } from "./symptom.ts";
import { setUpOf } from "./test-source.ts";
import { AS_UNDEFINED, isPromised, type Suspect, usesOf, weigh } from "./uses.ts";

/** The calls on such spies that the failure points to. `seen` are the keys of the members that Stubito does know. */
export function unseenSpies(symptom: Symptom, seen: ReadonlySet<unknown>): Suspect[] {
  const { test } = symptom;
  if (!test || symptom.kind === "thrown") return [];
  const setUp = setUpOf(test);
  const sources = symptom.sources();
  const isAnswered = (key: string): boolean =>
    new RegExp(
      String.raw`when\(\s*[\w$.]*${word(key)}|${word(key)}(?:\s+as\s[^;]*?)?\)?\s*(?:\.mock[RI]|[:=](?!\s*(?:jest|vi)\.fn\(\)\s*[,;}\n]))`,
    ).test(setUp) || new RegExp(String.raw`spyOn\([^)]*["']${word(key)}`).test(test.text);
  return spyPatterns(test, setUp).flatMap((pattern) =>
    sources
      .filter(({ file }) => file !== test.file)
      .flatMap((source) => occurrences(source, pattern))
      .flatMap((call) => {
        const [, callee, key] = /([\w$]+\.([\w$]+))\(/.exec(codeOf(call).replace(/[\s!?]/g, "")) ?? [];
        // A crash on the way to the spy came before its call.
        const weight =
          key && !symptom.text.includes(`(reading '${key}')`) && !seen.has(key) && !isAnswered(key)
            ? weigh(usesOf(call, sources), symptom, AS_UNDEFINED)
            : 0;
        const lines = (): string[] => [
          "Stubito: the code used the result of a runner's spy that this test gives no answer.",
          `  ${callee}(…)  at ${placeText(call)}`,
          `Stub it: when(${callee}).calledWith(…).${isPromised(call) ? "thenResolve" : "thenReturn"}(…)`,
        ];
        // That the call was made at all is known only where the error is at its result.
        return weight === 3 ? { weight, lines } : [];
      }),
  );
}

/** Calls on an object that is named after a module which the runner mocks whole, and on its bare `fn()`s. */
function spyPatterns({ text }: Source, setUp: string): string[] {
  const modules = [...text.matchAll(/\b(?:jest|vi)\.mock\(\s*["'][^"']*?([\w-]+)(?:\.[jt]s)?["']\s*\)/g)];
  const holders = modules.map(([, name]) => name!.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()));
  const keys = [...setUp.matchAll(/([\w$]+): (?:jest|vi)\.fn\(\)\s*[,}]/g)].map(([, key]) => word(key!));
  return [
    ...new Set([
      ...holders.map((name) => String.raw`(?<=${word(name)}\s*\.)[\w$]+\(`),
      ...keys.map((key) => String.raw`(?<=\.)${key}\(`),
    ]),
  ];
}
