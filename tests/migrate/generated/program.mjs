// The frame of a generated program: hooks, tests, loops, functions and a helper file, around a library's statements.

import { randomFrom } from "./random.mjs";

const APP = ["ann", "bob", "call", "callMethod", "Database", "Outage", "record", "Row", "Store", "User"];
const VITEST = ["afterEach", "beforeAll", "beforeEach", "describe", "expect", "test", "vi", "Mock"];
const TYPES = /^(?:Database|Row|Mock|MockProxy|DeepMockProxy|DeepMocked)$/;

/**
 * A test file and its helper. `library.start(writer)` gives:
 * - `variables`: `{ name, type, value, hasState }` for each spy or mock;
 * - `setUp()`, `act()` and `cleanUp()`: a statement that stubs or resets, one that calls or checks, and one for a hook.
 */
export function generateProgram(library, seed, { isExact }) {
  const random = randomFrom(seed);
  const { between, chance, pick, some, weighted } = random;
  const name = `p${seed}`;
  const isShared = chance(0.4);
  let [steps, answers, loopVariable] = [0, 0, undefined];
  const writer = {
    ...random,
    isExact,
    isShared,
    runner: library.runner === "jest" ? "jest" : "vi",
    /** An argument from a small set, so that stubs and calls often meet. */
    key: () => (loopVariable && chance(0.8) ? loopVariable : pick("1", "1", "2", '"a"')),
    answer: () => `"answer ${++answers}"`,
    error: () => (chance(0.15) ? "Outage" : `new Outage("${++answers}")`),
    value: (code) => `await record("${name}:${++steps}", () => ${code});`,
    check: (code) => `await record("${name}:${++steps}", () => { ${code}; });`,
  };
  const { variables, setUp, act, cleanUp } = library.start(writer);
  const [functions, helpers] = [[], []];
  const usedIn = (code) => variables.filter((one) => new RegExp(`\\b${one.name}\\b`).test(code));
  const isInHelper = isShared && chance(0.25) && !variables.some(({ hasState }) => hasState);

  const inLoop = (wrap) => {
    loopVariable = "key";
    const body = setUp();
    loopVariable = undefined;
    return wrap(body);
  };
  const inFunction = (list, prefix) => {
    const callee = `prepare${functions.length + helpers.length}`;
    const body = inLoop((code) => [code, ...some(0, 1, setUp)].join("\n"));
    const passed = prefix && !isInHelper ? usedIn(body) : [];
    const parameters = [...passed.map((one) => `${one.name}: ${one.type}`), "key: any"];
    list.push(`${prefix}function ${callee}(${parameters.join(", ")}) {\n${body}\n}`);
    return some(1, 2, () => `${callee}(${[...passed.map((one) => one.name), writer.key()].join(", ")});`).join("\n");
  };
  const arrange = () =>
    weighted(
      [16, setUp],
      [1, () => inLoop((body) => `for (const key of [1, 2]) {\n${body}\n}`)],
      [1, () => inLoop((body) => `Object.values({ one: 1, two: 2 }).forEach((key) => {\n${body}\n});`)],
      [1, () => `if (process.env.${pick("OUTCOMES", "UNSET")}) {\n${setUp()}\n}`],
      [1, () => inFunction(functions, "")],
      [2, () => inFunction(helpers, "export ")],
    );
  const block = (opening, statements) =>
    statements.length > 0 ? `${opening}async () => {\n${statements.join("\n")}\n});` : "";
  const testOf = (_, index) =>
    block(`test${chance(0.1) ? ".each([1, 2])" : ""}("${index}", `, [
      ...some(0, 3, arrange),
      ...some(1, 4, act),
      ...(chance(0.35) ? [arrange(), ...some(1, 3, act)] : []),
    ]);

  // A batch loads all its programs before it runs the first, so one that is made at the top must hold no state yet.
  const isAtTop = isShared && !variables.some(({ hasState }) => hasState);
  const declared = variables.map(({ name, type, value }) =>
    isAtTop ? `const ${name} = ${value};` : `let ${name}: ${type};`,
  );
  const made = isAtTop ? [] : variables.map(({ name, value }) => `${name} = ${value};`);
  const body = [
    block("beforeAll(", isShared ? [...made, ...(chance(0.25) ? [pick(arrange, arrange, act)()] : [])] : []),
    block("beforeEach(", [
      ...(isShared ? [] : made),
      ...(chance(0.25) ? [cleanUp()] : []),
      ...some(0, between(0, 2), arrange),
    ]),
    block("afterEach(", chance(0.5) ? [cleanUp()] : []),
    ...some(1, 3, testOf),
  ];
  const helper = [...(isInHelper ? declared.map((line) => `export ${line}`) : []), ...helpers].join("\n");
  const test = [...(isInHelper ? [] : declared), ...functions, ...body].filter(Boolean).join("\n");
  const exported = [...helper.matchAll(/^export \w+ (\w+)/gm)].map((match) => match[1]);
  const sources = {
    [library.module]: library.exports,
    "../app": APP,
    vitest: library.runner === "vitest" ? VITEST : [],
  };
  const files = { [`${name}.ts`]: withImports(test, { ...sources, [`./${name}-helper`]: exported }) };
  if (helper) files[`${name}-helper.ts`] = withImports(helper, sources);
  return { name, files };
}

function withImports(code, sources) {
  const words = new Set(code.match(/(?<!\w|[^.]\.)\w+/g));
  const lines = Object.entries(sources).flatMap(([specifier, names]) => {
    const used = names.filter((name) => words.has(name)).map((name) => (TYPES.test(name) ? `type ${name}` : name));
    return used.length > 0 ? `import { ${used.join(", ")} } from "${specifier}";\n` : [];
  });
  return `${lines.join("")}\n${code}\n`;
}
