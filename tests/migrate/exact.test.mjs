// The text that --exact writes. cases/exact and the generated programs hold what it must do.

import { testRewrites } from "./support/rewrites.mjs";

testRewrites(
  {
    "ts-mockito keeps identity, the count of arguments, strict equality and null": {
      before: `
        import { deepEqual, mock, verify } from "ts-mockito";

        const users = mock<Users>();
        verify(users.save(ann, "now")).once();
        verify(users.save(deepEqual({ id: 1 }), 0)).never();
      `,
      after: `
        import { anyOf, argThat, mock, never, noRest, same, verify } from "@stubito/jest";
        import { isDeepStrictEqual } from "util";

        const strictlyEqualTo = <T>(wanted: T) => anyOf(same(wanted), argThat((value) => isDeepStrictEqual(value, wanted))) as T;

        const users = mock<Users>({}, { unstubbed: () => null });
        verify(users).save(same(ann), "now", ...noRest());
        verify(users, never()).save(strictlyEqualTo({ id: 1 }), anyOf(0, -0), ...noRest());
      `,
    },
    "the strict matcher is declared where Stubito is loaded": {
      before: {
        "a.test.js": `
          test("a", () => {
            const { deepEqual } = require("ts-mockito");
            deepEqual(ann);
          });
        `,
      },
      after: {
        "a.test.js": `
          const { isDeepStrictEqual } = require("util");
          test("a", () => {
            const { anyOf, argThat, same } = require("@stubito/jest");
            const strictlyEqualTo = (wanted) => anyOf(same(wanted), argThat((value) => isDeepStrictEqual(value, wanted)));
            strictlyEqualTo(ann);
          });
        `,
      },
    },
    "vitest-mock-extended keeps identity": {
      runner: "vitest",
      before: `
        import { mock } from "vitest-mock-extended";
        mock<Users>().save.calledWith(ann, 1).mockReturnValue(true);
      `,
      after: `
        import { anyRest, mock, same, when } from "@stubito/vitest";
        when(mock<Users>().save).calledWith(same(ann), 1, anyRest()).thenReturn(true);
      `,
    },
    "jest-when keeps the count, and a predicate that may throw stays": {
      before: `
        import { when } from "jest-when";
        when(find).calledWith(1).mockReturnValue(ann);
        when(save).calledWith(when((user) => user.id === 1)).mockReturnValue(true);
      `,
      after: {},
      left: [/:1 If this predicate throws/],
    },
  },
  { flags: ["--exact"] },
);
