// Who is measured, and the package that each one loads.

const tsMockito = "@typestrong/ts-mockito";

/** By runner, then by id. A contender with no package is part of the runner. */
export const contenders = {
  vitest: {
    bare: { name: "vi.fn" },
    stubito: { name: "Stubito", package: "@stubito/vitest" },
    builtIn: { name: "vi.when" },
    when: { name: "vitest-when", package: "vitest-when" },
    extended: { name: "vitest-mock-extended", package: "vitest-mock-extended" },
    tsMockito: { name: "ts-mockito", package: tsMockito },
  },
  jest: {
    bare: { name: "jest.fn" },
    stubito: { name: "Stubito", package: "@stubito/jest" },
    builtIn: { name: "whenCalledWith" },
    when: { name: "jest-when", package: "jest-when" },
    extended: { name: "jest-mock-extended", package: "jest-mock-extended" },
    tsMockito: { name: "ts-mockito", package: tsMockito },
  },
};

/** The ids of the other stubbing libraries. */
export const peers = ["builtIn", "when", "extended", "tsMockito"];

/** How each runner's name is written. */
export const runnerNames = { vitest: "Vitest", jest: "Jest" };
