import { before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { run } from "../support/commands.mjs";
import { createProject } from "./support/project.mjs";
import { requirePassed, runJest, runNodeTest, runVitest } from "./support/runners.mjs";
import { dependencies } from "./support/versions.mjs";
import { copyOfWorkingTree } from "./support/working-tree.mjs";

/** A repository of the files as they are now, committed or not. */
function repositoryOfWorkingTree() {
  const cwd = copyOfWorkingTree();
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "--no-verify", "-m", "Trial"]])
    run("git", args, { cwd });
  return `git+${pathToFileURL(cwd)}`;
}

describe("npm install of the git URL", () => {
  let project;
  before(() => {
    project = createProject("git", repositoryOfWorkingTree(), dependencies.git);
    project.copy("installs/features/git", "git");
  });

  test("stubito/vitest", (t) => {
    requirePassed(t, runVitest(project, ["git/vitest.test.ts"], { setupFiles: ["stubito/vitest/setup"] }), 1);
  });

  test("stubito/jest", (t) => {
    const options = { setupFilesAfterEnv: ["stubito/jest/setup"], transform: { "\\.ts$": "@swc/jest" } };
    requirePassed(t, runJest(project, ["git/jest.test.ts"], options), 1);
  });

  test("stubito/standalone", (t) => {
    requirePassed(t, runNodeTest(project, ["git/standalone.test.ts"]), 1);
  });

  for (const [runner, ...modules] of [
    ["vitest", "preserve", "commonjs"],
    ["jest", "nodenext", "commonjs"],
    ["standalone", "nodenext"],
  ]) {
    test(`the types of stubito/${runner}`, () => {
      for (const module of modules) {
        const flags = ["--noEmit", "--strict", "--skipLibCheck", "--target", "es2022", "--module", module];
        run(project.node, [project.bin("typescript", "tsc"), ...flags, `git/${runner}.test.ts`], {
          cwd: project.folder,
        });
      }
    });
  }
});
