// Which files the command takes, with git as the judge.

import assert from "node:assert/strict";
import { existsSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import fc from "fast-check";
import { attempt, run } from "../support/commands.mjs";
import { cli, createProject } from "./support/project.mjs";

const OLD = 'import { mockFn } from "jest-mock-extended";\nmockFn();\n';
const NEW = 'import { fn } from "@stubito/jest";\nfn();\n';

const each = (names) => Object.fromEntries(names.map((name) => [name, OLD]));
const changedIn = (project, names) => names.filter((name) => project.read(name) === NEW);
const git = (project, ...args) => run("git", args, { cwd: project.root, isolated: true });

function repository(files) {
  const project = createProject({ "package.json": { devDependencies: { jest: "*" } }, ...files });
  git(project, "init");
  return project;
}

describe("in a repository", () => {
  test("a tracked file is taken though .gitignore matches it, and an untracked one is not", () => {
    const names = ["a.test.js", "b.test.js", "lib/c.test.ts", "lib/d.test.ts", "new.test.ts"];
    const project = repository({ ...each(names), ".gitignore": "*.js\nlib\n" });
    git(project, "add", "--force", "a.test.js", "lib/c.test.ts");
    assert.equal(project.migrate().status, 0);
    assert.deepEqual(changedIn(project, names), ["a.test.js", "lib/c.test.ts", "new.test.ts"]);
  });

  test("a folder that is named is taken though it is ignored", () => {
    const names = ["out/a.ts", "out/deep/b.ts", "out/c.gen.ts"];
    const project = repository({ ...each(names), ".gitignore": "out\n*.gen.ts\n" });
    project.migrate("out");
    assert.deepEqual(changedIn(project, names), ["out/a.ts", "out/deep/b.ts"]);
  });

  test("a repository inside it has its own rules, and node_modules is never taken", () => {
    const names = ["inner/a.js", "inner/b.ts", "node_modules/a/a.ts", "ü ñ/c.ts"];
    const project = repository({ ...each(names), ".gitignore": "*.js\n", "inner/.gitignore": "b.ts\n" });
    git(project, "init", "inner");
    git(project, "add", "node_modules");
    project.migrate();
    assert.deepEqual(changedIn(project, names), ["inner/a.js", "ü ñ/c.ts"]);
  });

  test(
    "a tracked file that is gone, or is now behind a link, is left out",
    { skip: process.platform === "win32" },
    () => {
      const project = repository(each(["src/a.ts", "src/gone.ts", "src/moved/b.ts"]));
      git(project, "add", ".");
      rmSync(join(project.root, "src/gone.ts"));
      renameSync(join(project.root, "src/moved"), join(project.root, "outside"));
      symlinkSync("../outside", join(project.root, "src/moved"));
      assert.equal(project.migrate("src").status, 0);
      assert.deepEqual(changedIn(project, ["src/a.ts", "outside/b.ts"]), ["src/a.ts"]);
    },
  );

  test("git starts no file system monitor of the project's", () => {
    const project = repository(each(["a.ts"]));
    git(project, "add", ".");
    git(project, "config", "core.fsmonitor", "echo > ran");
    project.migrate();
    assert.deepEqual([project.read("a.ts"), existsSync(join(project.root, "ran"))], [NEW, false]);
  });
});

describe("under generated ignore files, the files are those that git lists", () => {
  const FOLDERS = ["", "lib/", "pkg/", "pkg/lib/", "pkg/lib/lib/", "pkg/[id]/", "pkg/[id]/lib/"];
  const pattern = fc
    .tuple(
      fc.constantFrom("", "", "!"),
      fc.constantFrom(
        "lib",
        "lib/",
        "/lib",
        "lib/*",
        "pkg",
        "pkg/lib",
        "**/lib",
        "a.ts",
        "*.ts",
        "/a.ts",
        "*/",
        "?id?",
      ),
    )
    .map((parts) => parts.join(""));
  const tree = fc.array(fc.array(pattern, { maxLength: 3 }), { minLength: 4, maxLength: 4 });
  const trees = [[["lib"], [], ["!lib"], []], ...fc.sample(tree, { seed: 1, numRuns: 60 })];
  const files = trees.flatMap((rules, index) => [
    ...FOLDERS.map((folder) => [`${index}/${folder}a.ts`, OLD]),
    ...rules.map((lines, depth) => [`${index}/${FOLDERS[depth]}.gitignore`, `${lines.join("\n")}\n`]),
  ]);
  const project = repository(Object.fromEntries(files));
  const listed = git(project, "ls-files", "--others", "--exclude-standard", "*.ts").trim().split("\n").sort();
  const taken = (env) => {
    const { stdout } = attempt(process.execPath, [cli, "--dry-run"], { cwd: project.root, isolated: true, env });
    return [...stdout.matchAll(/^\+\+\+ b\/(.*)$/gm)].map(([, name]) => name).sort();
  };

  test("with git", () => {
    assert.ok(listed.includes("0/pkg/lib/a.ts") && !listed.includes("0/lib/a.ts"));
    assert.deepEqual(taken({}), listed);
  });

  test("where git is not installed", () => assert.deepEqual(taken({ PATH: project.root }), listed));
});

describe("code inside markup", () => {
  test("is listed where it imports an old library, and keeps the package in use", () => {
    const files = {
      "Story.vue": `<template>It's here</template>\n<script setup lang="ts">\n${OLD}</script>\n`,
      "Form.svelte": `<script>const { when } = require('jest-when');</script>\n`,
      "Plain.vue": "<template>We left jest-when.</template>\n",
    };
    const manifest = { devDependencies: { jest: "*", "jest-mock-extended": "*" } };
    const project = createProject({ "package.json": manifest, "a.test.ts": OLD, ...files });
    const { status, stdout } = project.migrate();
    assert.equal(status, 1);
    assert.match(
      stdout,
      /^2 places to finish by hand:\n {2}Form\.svelte:1:34 This imports jest-when, and code inside/m,
    );
    assert.match(stdout, /^ {2}Story\.vue:3:24 This imports jest-mock-extended/m);
    assert.match(stdout, /Once the places above are done: npm uninstall jest-mock-extended/);
    for (const [name, text] of Object.entries(files)) assert.equal(project.read(name), text);
  });
});

describe("a file that is nested too deeply", () => {
  const bodies = {
    brackets: "[".repeat(5000) + "]".repeat(5000),
    arrows: `const f = ${"(a) => ".repeat(5000)}1;`,
    calls: `a${".b()".repeat(20_000)};`,
    sums: `const sum = 1${" + 1".repeat(50_000)};`,
  };

  test("is named, and the others go on, even those that import it", () => {
    const project = createProject({ "package.json": { devDependencies: { jest: "*" } } });
    const importer = (name) => `const g = (a) => a;\nrequire("./${name}.data");\n`;
    for (const [name, body] of Object.entries(bodies)) {
      project.write(`${name}.test.ts`, OLD + body);
      project.write(`${name}.data.js`, `${body}\nmodule.exports = {};`);
      project.write(`${name}.user.js`, OLD + importer(name));
    }
    const { status, stdout, stderr } = project.migrate();
    assert.deepEqual([status, stderr], [1, ""]);
    assert.match(stdout, /^4 paths left untouched:$/m);
    for (const [name, body] of Object.entries(bodies)) {
      assert.match(stdout, RegExp(`^  ${name}.test.ts: it is nested too deeply to parse\\.$`, "m"));
      assert.equal(project.read(`${name}.test.ts`), OLD + body);
      assert.equal(project.read(`${name}.user.js`), NEW + importer(name));
    }
  });

  test("may be one that exports, or one that starts a long chain of imports", () => {
    const chain = Array.from({ length: 4000 }, (_, index) => [`${index}.ts`, `import "./${index + 1}";`]);
    const project = createProject({
      "package.json": { devDependencies: { jest: "*" } },
      ...Object.fromEntries(chain),
      "chain.test.ts": `${OLD}import "./0";`,
      "exports.ts": `${bodies.calls}\n${OLD}export { mockFn };`,
      "good.test.ts": OLD,
    });
    const { status, stdout, stderr } = project.migrate();
    assert.deepEqual([status, stderr, project.read("good.test.ts")], [1, "", NEW]);
    assert.match(stdout, /^ {2}exports\.ts: it is nested too deeply to parse\.$/m);
    // Where the stack ends decides whether the chain is cut short, or its first file is given up.
    assert.match(stdout, /^ {2}chain\.test\.ts(?:: it is nested too deeply to parse\.)?$/m);
  });
});
