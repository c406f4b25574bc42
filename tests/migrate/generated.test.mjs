// Seeded programs over each old library's API. Every step gives the same outcome after the rewrite, or the summary lists a
// place in that program. PROGRAMS=500 sets how many for each library and mode, SEED the first, and ONLY=<text> the libraries.

import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { comparePrograms } from "./generated/compare.mjs";
import { golevelup } from "./generated/golevelup.mjs";
import { jestWhen } from "./generated/jest-when.mjs";
import { mockExtended } from "./generated/mock-extended.mjs";
import { generateProgram } from "./generated/program.mjs";
import { tsMockito } from "./generated/ts-mockito.mjs";
import { vitestWhen } from "./generated/vitest-when.mjs";

const COUNT = Number(process.env.PROGRAMS ?? 20);
const SEED = Number(process.env.SEED ?? 1);
const SHOWN = 3;
/** The programs are dense in what the libraries disagree on. Even so, listing them all must not be a way to pass. */
const LEAST_UNLISTED = 0.3;

const LIBRARIES = [
  mockExtended("jest"),
  mockExtended("vitest"),
  golevelup("jest"),
  golevelup("vitest"),
  tsMockito("ts-mockito"),
  tsMockito("@typestrong/ts-mockito"),
  jestWhen,
  vitestWhen,
];

for (const isExact of [false, true]) {
  for (const runner of ["jest", "vitest"]) {
    const libraries = LIBRARIES.filter((one) => one.runner === runner && one.module.includes(process.env.ONLY ?? ""));
    const programs = libraries.flatMap((library) =>
      Array.from({ length: COUNT }, (_, index) => {
        const seed = ((SEED + index) * LIBRARIES.length + LIBRARIES.indexOf(library)) * 2 + Number(isExact);
        return { ...generateProgram(library, seed, { isExact }), library };
      }),
    );
    let results;

    describe(`${runner}${isExact ? ", with --exact" : ""}`, () => {
      for (const library of libraries) {
        test(library.module, (context) => {
          results ??= comparePrograms(runner, programs, { isExact });
          const own = results.filter((one) => one.library === library);
          const unlisted = own.filter(({ listed }) => listed.length === 0);
          const wrong = unlisted.filter(({ differences }) => differences.length > 0);
          const steps = unlisted.reduce((sum, one) => sum + one.steps, 0);
          const needed = own.filter(({ listed, differences }) => listed.length > 0 && differences.length > 0);
          context.diagnostic(
            `${library.module}: ${own.length} programs, ${unlisted.length} with no listed place (${steps} outcomes), ${wrong.length} of those differ, ${needed.length} of the others do`,
          );
          const reports = wrong
            .toSorted((a, b) => a.show("before").length - b.show("before").length)
            .slice(0, SHOWN)
            .map((one) => [one.show("before"), one.show("after"), ...one.differences.slice(0, SHOWN)].join("\n"));
          assert.ok(wrong.length === 0, `${wrong.length} programs differ.\n\n${reports.join("\n\n")}`);
          assert.ok(
            unlisted.length >= own.length * LEAST_UNLISTED && steps > 0,
            "Too many programs have a listed place.",
          );
        });
      }
    });
  }
}
