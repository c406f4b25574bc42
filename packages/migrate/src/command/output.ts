import { relative, sep } from "node:path";
import { createTwoFilesPatch, OMIT_HEADERS } from "diff";
import type { Change } from "../migrate.ts";

const PROGRESS_INTERVAL_MS = 100;

/** A path as the user would type it. A control character in a name must not reach the terminal. */
export function shownPath(path: string): string {
  const shown = relative(process.cwd(), path).replaceAll(sep, "/") || ".";
  return /\p{Cc}/u.test(shown) ? JSON.stringify(shown) : shown;
}

/** A unified diff, which `git apply` takes. */
export function diffOf({ path, before, after }: Change): string {
  const hunks = createTwoFilesPatch("", "", before.text, after, "", "", { context: 3, headerOptions: OMIT_HEADERS });
  return `--- a/${shownPath(path)}\n+++ b/${shownPath(path)}\n${hunks}`;
}

/** Keeps a count on one line of a terminal, and clears it at the end. Elsewhere it prints nothing. */
export function progressOn(stream: NodeJS.WriteStream): (done: number, total: number) => void {
  let shownAt = -Infinity;
  return (done, total) => {
    if (!stream.isTTY || (done < total && performance.now() - shownAt < PROGRESS_INTERVAL_MS)) return;
    shownAt = performance.now();
    stream.write(`\r\x1B[K${done < total ? `Reading file ${done + 1} of ${total}` : ""}`);
  };
}
