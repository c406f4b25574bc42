import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { attempt } from "./commands.mjs";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

function find() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [process.env.CHROMIUM, ...onPath].find((path) => path && existsSync(path));
}

/** The path of Chromium: from CHROMIUM, from PATH or, for root on Debian, installed now. `undefined` if there is none. */
export function chromium() {
  if (!find() && process.getuid?.() === 0) {
    const options = { env: { DEBIAN_FRONTEND: "noninteractive" } };
    attempt("apt-get", ["update"], options);
    attempt("apt-get", ["install", "--yes", "--no-install-recommends", "chromium"], options);
  }
  return find();
}
