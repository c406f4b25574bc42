// Source is read in any dialect and from any path, within bounds, and whatever the test has done to its surroundings.

import { runners } from "./support/child-runner.mjs";
import { describeOutcomes } from "./support/outcomes.mjs";

const IMPORTS = 'import { expect, mock, native, never, spy, test, verify, when } from "#host";';
/** Far above what a note takes on a busy machine, and far below a hang. */
const TIME_CAP_S = 20;
const NAMED = String.raw`reading 'name'.*users.find.1.  at .*when.users.find.1...thenReturn`;

/** A test file that fails for lack of a stub. `before` runs in the test, and `below` is the rest of the file. */
function crashing(title, { before = "", below = "" } = {}) {
  return `${IMPORTS}
test(${JSON.stringify(title)}, () => {
  const users = mock();
  ${before}
  users.find(1).name;
});
const start = process.uptime();
test("the note takes under ${TIME_CAP_S} seconds", () => expect(process.uptime() - start).toBeLessThan(${TIME_CAP_S}));
${below}`;
}

const hex = (length) => "0123456789abcdef".repeat(length / 16);

const written = {
  "long-line.fixture.ts": crashing(`[fails: ${NAMED}] beside a line of 400 KB`, {
    below: `export const image = "${hex(400_000)}";`,
  }),
  "huge.fixture.ts": crashing("[fails: reading 'name'] [without: Stubito] in a file of 5 MB", {
    below: `export const image = "${hex(5_000_000)}";
test("when(variable) erases nothing there", () => {
  const store = mock();
  const other = [].pop();
  store.save(1);
  when(other).thenReturn(2);
  expect(store.save).toHaveBeenCalledTimes(1);
  expect(() => verify(store, never()).save(1)).toThrow("cannot be verified");
});`,
  }),
  "Dropbox (Personal)/path.fixture.ts": crashing(
    String.raw`[fails: users.find.1.  at Dropbox .Personal./path.fixture.ts:5:\d+\nStub it] in a folder with a parenthesis`,
    {
      below: `test("when(variable) refuses a real call there", () => {
  const store = mock();
  const other = [].pop();
  store.save(1);
  expect(() => when(other)).toThrow("no mock has just returned");
  verify(store).save(1);
});`,
    },
  ),
  "spied.fixture.ts": crashing(`[fails: ${NAMED}] with fs, the clock and built-ins taken over`, {
    before: `native.useFakeTimers();
  const { readFileSync } = fs;
  native.spyOn(fs, "readFileSync").mockImplementation((path, ...rest) => (/diagnosis|spied.fixture.ts$/.test(path) ? "" : readFileSync(path, ...rest)));
  native.spyOn(process, "cwd").mockReturnValue("/elsewhere");
  native.spyOn(String, "fromCodePoint").mockReturnValue("?");`,
    below: `const fs = process.getBuiltinModule("fs");
afterAll(() => void (native.restoreAllMocks(), native.useRealTimers()));`,
  }).replace("{ expect,", "{ afterAll, expect,"),
  "unparsed.fixture.ts": crashing("[fails: reading 'name'] [without: Stubito] in a file that no longer parses", {
    before: `process.getBuiltinModule("fs").appendFileSync(expect.getState().testPath, "\\n}{ ( [");`,
  }),
  // The parser tries each cast as an arrow function first, so its work doubles with each.
  "slow.fixture.ts": crashing("[fails: reading 'name'] [without: Stubito] in a file that would take years to parse", {
    before: `process.getBuiltinModule("fs").appendFileSync(expect.getState().testPath, "\\n${"<T>(a = ".repeat(60)}1${")".repeat(60)};");`,
  }),
  "crowded.fixture.ts": crashing(`[fails: ${NAMED}] after thousands of other mocks`, {
    before: "for (let id = 0; id < 5000; id++) { const other = mock(); String(other.load(id)); }",
  }),
  "passing.fixture.ts": `${IMPORTS}
const engine = () => globalThis[Object.getOwnPropertySymbols(globalThis).find((key) => key.description.startsWith("stubito.state"))];
test("a passing test does not load the parser, and a message does", () => {
  const users = mock();
  when(users.find(1)).thenReturn("ann");
  when(
    users.find(2),
  ).thenReturn("bob");
  expect(users.find(1)).toBe("ann");
  verify(users).find(1);
  expect(engine().source.diagnosis).toBeUndefined();
  expect(() => verify(users).find(3)).toThrow("users.find()");
  expect(engine().source.diagnosis).toBeTruthy();
});`,
  "view.tsx": `const h = (tag: string, _props: unknown, ...children: unknown[]) => [tag, children];
const sealed = <T,>(..._given: T[]): any => undefined;
@sealed
export class View {
  @sealed title = "It's";
  render(users: any) {
    const user = users.find(1) satisfies unknown;
    return <p title="a)b">it's {user.name}</p>;
  }
}`,
  "dialect.fixture.ts": `${IMPORTS}
import { View } from "./view.tsx";
test(${JSON.stringify(`[fails: ${NAMED}] in TSX with decorators`)}, () => {
  const users = mock();
  new View().render(users);
});`,
  "tsconfig.json": JSON.stringify({ compilerOptions: { experimentalDecorators: true, jsx: "react", jsxFactory: "h" } }),
};

const files = Object.keys(written).filter((name) => name.endsWith(".fixture.ts"));
for (const runner of runners("vitest", "jest")) describeOutcomes("reading source", runner, files, { written });
