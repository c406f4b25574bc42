import assert from "node:assert/strict";
import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { run } from "../support/commands.mjs";
import { createProject } from "./support/project.mjs";

const OLD = 'import { mockFn } from "jest-mock-extended";\n\nconst price = mockFn(); // €\n';
const NEW = 'import { fn } from "@stubito/jest";\n\nconst price = fn(); // €\n';
const NOTHING = "Changed no file: there is nothing to migrate.\n";

const jestProject = (files) =>
  createProject({ "package.json": { devDependencies: { jest: "*", "jest-mock-extended": "*" } }, ...files });

describe("the command line", () => {
  test("--help names every option, and changes nothing", () => {
    const project = jestProject({ "a.test.ts": OLD });
    const { status, stdout } = project.migrate("--help");
    assert.equal(status, 0);
    assert.match(
      stdout,
      /^Usage: stubito-migrate \[paths…\] \[--runner vitest\|jest\|standalone\] \[--dry-run\] \[--exact\]/,
    );
    assert.equal(project.read("a.test.ts"), OLD);
  });

  test("a wrong one exits with 2, says why, and changes nothing", () => {
    const project = jestProject({ "a.test.ts": OLD });
    for (const [args, reason] of [
      [["--runner", "mocha"], /takes vitest, jest or standalone \(for Mocha and node:test\), but got "mocha"/],
      [["--runner"], /--runner/],
      [["--dryrun"], /Unknown option '--dryrun'/],
      [[""], /A path is empty/],
    ]) {
      const { status, stderr } = project.migrate(...args);
      assert.equal(status, 2);
      assert.match(stderr, reason);
    }
    assert.equal(project.read("a.test.ts"), OLD);
  });
});

describe("a run", () => {
  test("ends with the files and the next steps, and a second one changes nothing", () => {
    const project = jestProject({ "a.test.ts": OLD, "other.ts": "export {};\n", "yarn.lock": "" });
    const { status, stdout, stderr } = project.migrate();
    assert.deepEqual([status, stderr], [0, ""]);
    assert.deepEqual(stdout.replace(/(?<=--ignore-scripts ).*jest-adapter.?/, "ADAPTER").split("\n"), [
      "Changed 1 file:",
      "  a.test.ts",
      "",
      "Next steps:",
      "  1. Stubito is not published yet, so put its tarball in the project: npm pack --ignore-scripts ADAPTER",
      "  2. Install Stubito: yarn add -D @stubito/jest@file:./stubito-jest-0.1.0.tgz",
      '  3. Create jest.config.json with: { "setupFilesAfterEnv": ["@stubito/jest/setup"] }',
      "  4. Run your formatter, the compiler and the tests.",
      "  5. Once no other file imports from it: yarn remove jest-mock-extended",
      "",
    ]);
    assert.equal(project.migrate().stdout, NOTHING);
    assert.equal(project.read("a.test.ts"), NEW);
  });

  test("with --dry-run writes nothing, and prints a diff that git applies", () => {
    const project = jestProject({ "a.test.ts": OLD, "my tests/b.test.ts": OLD.trimEnd() });
    const { status, stdout } = project.migrate("--dry-run");
    assert.equal(status, 0);
    assert.match(stdout, /^Would change 2 files:/m);
    assert.equal(project.read("a.test.ts"), OLD);
    project.write("changes.diff", stdout);
    run("git", ["-c", "core.autocrlf=false", "apply", "changes.diff"], { cwd: project.root });
    assert.deepEqual([project.read("a.test.ts"), project.read("my tests/b.test.ts")], [NEW, NEW.trimEnd()]);
  });

  test("lists what it leaves at its place in the new text, each time, and exits with 1", () => {
    const project = jestProject({
      "a.test.ts": 'import { mock, mockFn } from "jest-mock-extended";\nmockFn(); mock({}, options);\n',
    });
    for (const { status, stdout } of [project.migrate(), project.migrate()]) {
      assert.equal(status, 1);
      assert.match(stdout, /1 place to finish by hand:\n {2}a\.test\.ts:3:7 Write the options in place/);
    }
    assert.equal(project.read("a.test.ts").split("\n")[2], "fn(); mock({}, options);");
  });

  test("runs neither a test nor a config", () => {
    const trap = 'require("node:fs").writeFileSync("ran", "");\n';
    const project = jestProject({
      "jest.config.js": trap,
      "a.test.js": `const { mock } = require("jest-mock-extended");\nmock();\n${trap}`,
    });
    assert.match(project.migrate().stdout, /^Changed 1 file/);
    assert.deepEqual(readdirSync(project.root).sort(), ["a.test.js", "jest.config.js", "package.json"]);
  });
});

describe("bytes", () => {
  const forms = {
    "CRLF line ends": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    "CR line ends": (text) => Buffer.from(text.replaceAll("\n", "\r")),
    "mixed line ends": (text) => Buffer.from(text.replace("\n", "\r\n")),
    "a byte-order mark": (text) => Buffer.from(`\uFEFF${text}`),
    "a shebang": (text) => Buffer.from(`#!/usr/bin/env node\n${text}`),
    "no last line end": (text) => Buffer.from(text.trimEnd()),
    "little-endian UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    "big-endian UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  };
  const project = jestProject(
    Object.fromEntries(Object.entries(forms).map(([name, form]) => [`${name}.ts`, form(OLD)])),
  );
  project.write("program.ts", OLD);
  chmodSync(join(project.root, "program.ts"), 0o750);
  const { mode } = statSync(join(project.root, "program.ts"));
  const { output } = project.migrate();

  for (const [name, form] of Object.entries(forms))
    test(`a file keeps ${name}`, () =>
      assert.deepEqual(readFileSync(join(project.root, `${name}.ts`)), form(NEW), output));

  test("a file keeps its mode, and no temporary file stays", () => {
    assert.deepEqual([project.read("program.ts"), statSync(join(project.root, "program.ts")).mode], [NEW, mode]);
    assert.deepEqual(
      readdirSync(project.root).filter((name) => !name.endsWith(".ts")),
      ["package.json"],
    );
  });
});

describe("a path that it cannot work on", () => {
  const bad = {
    "broken.test.ts": Buffer.from(`${OLD}test("a", () => {\n`),
    "conflict.test.ts": Buffer.from(`${OLD}<<<<<<< ours\nmockFn();\n=======\n>>>>>>> theirs\n`),
    "latin.test.ts": Buffer.from(OLD.replace("€", "é"), "latin1"),
    "wide.test.ts": Buffer.from(OLD, "utf16le"),
  };

  test("is named and left untouched, the others go on, and the exit code is 1", () => {
    const project = jestProject({ ...bad, "good.test.ts": OLD });
    const { status, stdout } = project.migrate();
    assert.equal(status, 1);
    assert.match(stdout, /^ {2}broken\.test\.ts: it cannot be parsed at line 5, column 1: '}' expected\.$/m);
    assert.match(stdout, /^ {2}conflict\.test\.ts: it cannot be parsed at line 4, column 1: Merge conflict/m);
    assert.match(stdout, /^ {2}latin\.test\.ts: it is not valid UTF-8 or UTF-16\. Save it as UTF-8\.$/m);
    assert.match(stdout, /^ {2}wide\.test\.ts: it is not valid UTF-8/m);
    assert.match(stdout, /Once the places above are done: npm uninstall jest-mock-extended/);
    for (const [name, bytes] of Object.entries(bad)) assert.deepEqual(readFileSync(join(project.root, name)), bytes);
    assert.equal(project.read("good.test.ts"), NEW);
  });

  test("is no problem if it has nothing to migrate", () => {
    const project = jestProject({
      "broken.ts": "function (",
      "latin.ts": Buffer.from("// é", "latin1"),
      "empty.ts": "",
    });
    const { status, stdout } = project.migrate();
    assert.deepEqual([status, stdout], [0, NOTHING]);
  });

  test("may be missing, or no source file", () => {
    const project = jestProject({ "a.test.ts": OLD });
    const { status, stdout } = project.migrate("gone", "package.json", "a.test.ts");
    assert.equal(status, 1);
    assert.match(stdout, /^ {2}gone: there is no such file or folder\.\n {2}package\.json: it is not a TypeScript or/m);
    assert.equal(project.read("a.test.ts"), NEW);
  });
});

describe("the files", () => {
  const changedIn = (project, names) => names.filter((name) => project.read(name) !== OLD);
  const each = (names) => Object.fromEntries(names.map((name) => [name, OLD]));

  test("are those of every kind, less node_modules and what git ignores", () => {
    const taken = ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"].map((kind) => `src/${kind}.test.${kind}`);
    taken.push("src/kept.gen.ts", ".storybook/a.ts");
    const skipped = ["node_modules/a/a.ts", "dist/a.js", "src/a.gen.ts", "src/local/a.ts", "private/a.ts", "a.md"];
    const project = jestProject({
      ...each([...taken, ...skipped]),
      ".gitignore": "dist/\r\n*.gen.ts\r\n",
      "src/.gitignore": "!kept.gen.ts\n/local\n",
      ".git/info/exclude": "private\n",
    });
    project.migrate();
    assert.deepEqual(changedIn(project, [...taken, ...skipped]), taken);
  });

  test("are only those under the paths given, where an ignored path counts", () => {
    const names = ["src/a.ts", "dist/a.ts", "src/a.gen.ts", "lib/a.ts"];
    const project = jestProject({ ...each(names), ".gitignore": "dist/\n*.gen.ts\n" });
    assert.match(project.migrate("src", "dist", "./src/a.ts").stdout, /^Changed 2 files/);
    assert.deepEqual(changedIn(project, names), ["src/a.ts", "dist/a.ts"]);
  });

  test("are never behind a link", { skip: process.platform === "win32" }, () => {
    const project = jestProject(each(["src/a.ts", "outside/b.ts", "outside/c.ts"]));
    for (const [target, name] of [
      ["../outside", "folder"],
      ["../outside/c.ts", "c.ts"],
      [".", "loop"],
      ["gone", "d.ts"],
    ])
      symlinkSync(target, join(project.root, "src", name));
    assert.equal(project.migrate("src").status, 0);
    assert.deepEqual(changedIn(project, ["src/a.ts", "outside/b.ts", "outside/c.ts"]), ["src/a.ts"]);
  });
});

describe("the entry", () => {
  const importing = (library, first = "") => `${first}import { mock } from "${library}";\nmock();\n`;
  const cases = {
    "a dependency": [{ devDependencies: { vitest: "*" } }, importing("vitest-mock-extended"), "@stubito/vitest"],
    "the one package": [
      { devDependencies: { vitest: "*", stubito: "*" } },
      importing("vitest-mock-extended"),
      "stubito/vitest",
    ],
    "the test script": [{ scripts: { test: "vitest run" } }, importing("jest-mock-extended"), "@stubito/vitest"],
    "the library, among two runners": [
      { devDependencies: { vitest: "*", jest: "*" } },
      importing("jest-mock-extended"),
      "@stubito/jest",
    ],
    "the file's own import": [
      { devDependencies: { jest: "*" } },
      importing("jest-mock-extended", 'import "vitest";\n'),
      "@stubito/vitest",
    ],
    "the library alone": [{}, importing("vitest-mock-extended"), "@stubito/vitest"],
  };
  const project = createProject({});
  for (const [name, [manifest, text]] of Object.entries(cases)) {
    project.write(`${name}/package.json`, manifest);
    project.write(`${name}/test/a.test.ts`, text);
  }
  project.migrate();
  for (const [name, [, , entry]] of Object.entries(cases))
    test(`is found from ${name}`, () =>
      assert.ok(project.read(`${name}/test/a.test.ts`).includes(`{ mock } from "${entry}"`)));

  test("is that of --runner, if it is given", () => {
    const chosen = jestProject({ "a.test.ts": OLD });
    const { stdout } = chosen.migrate("--runner", "standalone");
    assert.equal(chosen.read("a.test.ts"), NEW.replace("@stubito/jest", "@stubito/core/standalone"));
    assert.match(stdout, /npm install -D @stubito\/core@file:\S+ expect@30 tinyspy@4\n.*installHooks/);
  });
});
