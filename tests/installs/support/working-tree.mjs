import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../../scripts/workspace.mjs";
import { run } from "../../support/commands.mjs";
import { temporaryFolder } from "./project.mjs";

/** A folder with what a fresh clone would have, if every present change were committed. */
export function copyOfWorkingTree() {
  const folder = temporaryFolder("clone");
  const listed = run("git", ["ls-files", "--cached", "--others", "--exclude-standard", "-z"], { cwd: root });
  const files = listed.split("\0").filter((file) => file && existsSync(join(root, file)));
  for (const file of files) cpSync(join(root, file), join(folder, file));
  return folder;
}
