// Who is measured, under which runners, and the package that each one loads.

const tsMockito = { name: "ts-mockito", package: "@typestrong/ts-mockito" };

const onVitest = {
  bare: { name: "vi.fn" },
  stubito: { name: "Stubito", package: "@stubito/vitest" },
  when: { name: "vitest-when", package: "vitest-when" },
  extended: { name: "vitest-mock-extended", package: "vitest-mock-extended" },
  tsMockito,
};

const onJest = {
  bare: { name: "jest.fn" },
  stubito: { name: "Stubito", package: "@stubito/jest" },
  builtIn: { name: "whenCalledWith" },
  when: { name: "jest-when", package: "jest-when" },
  extended: { name: "jest-mock-extended", package: "jest-mock-extended" },
  tsMockito,
};

/**
 * By the name that `--runner` takes. `kind` is the runner's package, and `older` holds the versions that differ from
 * those in project/package.json. A contender with no package is part of the runner. `--against` measures where
 * `isCompared` is set.
 */
export const runners = {
  vitest5: { name: "Vitest", kind: "vitest", contenders: { ...onVitest, builtIn: { name: "vi.when" } } },
  vitest4: {
    name: "Vitest",
    kind: "vitest",
    contenders: onVitest,
    isCompared: true,
    older: { vitest: "4.1.12", "vitest-mock-extended": "5.1.1", "vitest-when": "1.0.0" },
  },
  jest: { name: "Jest", kind: "jest", contenders: onJest, isCompared: true },
};

/** The ids of the other stubbing libraries. */
export const peers = ["builtIn", "when", "extended", "tsMockito"];
