import { spawnSync } from "node:child_process";

/** What git knows of a folder. The paths are relative to it, and a repository inside it is one path. */
export interface Listing {
  paths: string[];
  /** If not, the folder is ignored itself or could not all be read, and only its tracked files are sure to be there. */
  isComplete: boolean;
}

/** The tracked files of a folder, and the others that are not ignored. With no repository or no git, there are none. */
export function askGit(folder: string): Listing {
  const listed = git(folder, "ls-files", "-z", "--cached", "--others", "--exclude-standard", "--exclude=node_modules");
  if (listed.status !== 0) return { paths: [], isComplete: false };
  const isIgnored = git(folder, "check-ignore", "--quiet", "--no-index", ".").status === 0;
  return { paths: listed.stdout.split("\0").filter(Boolean), isComplete: !isIgnored && listed.stderr === "" };
}

function git(folder: string, ...args: string[]): { status: number | null; stdout: string; stderr: string } {
  // A file system monitor is a program that the project names, and the command runs none of those.
  return spawnSync("git", ["-C", folder, "-c", "core.fsmonitor=false", ...args], {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
}
