// The source lines that gave stubs. A line in a hook or a loop gives many, and is judged by all of them together.

import { Map } from "../intrinsics.ts";
import type { Member } from "../model/records.ts";
import type { Site } from "../model/site.ts";
import { placeOf, usersFrame } from "../runtime/sites.ts";

/** A Stubito stub, or one of the runner's own answers. */
export interface Usage {
  uses: number;
  lenient?: boolean;
}

/** One line of source, and the stubs that it gave. */
export interface Line {
  file: string;
  number: number;
  /** The place and the spy of its first stub. */
  site: Site;
  member: Member;
  usages: Usage[];
  /** It is needed even if it answers no call. */
  isExcused: boolean;
  /** Each pair of tests between which one of its once-answers leaked. */
  leaks: [from: string, to: string][];
}

/** The lines of one test file's audit, helpers' lines included. */
export class Lines {
  /** By the file and the line of the source. */
  readonly all: Map<string, Line> = new Map();
  /** By the position in the compiled code, so that each position is source-mapped once. */
  readonly #byPosition: Map<string, Line> = new Map();

  /** The line at a site, unless no code of the user's is there. */
  at(site: Site, member: Member): Line | undefined {
    const frame = usersFrame(site);
    const position = frame && `${frame.getFileName()}:${frame.getLineNumber()}:${frame.getColumnNumber()}`;
    const known = position ? this.#byPosition.get(position) : undefined;
    const place = known ? undefined : placeOf(site);
    if (!place) return known;
    const { file, line: number } = place;
    const key = `${file}:${number}`;
    const line = this.all.get(key) ?? { file, number, site, member, usages: [], isExcused: false, leaks: [] };
    this.all.set(key, line);
    if (position) this.#byPosition.set(position, line);
    return line;
  }
}

function isNeeded({ uses, lenient }: Usage): boolean {
  return uses > 0 || lenient === true;
}

/** Adds a stub to its line. One used stub settles a line, so later ones are not kept, and their spies can be freed. */
export function addUsage({ usages, isExcused }: Line, usage: Usage): void {
  const last = usages.at(-1);
  if (!isExcused && !(last && isNeeded(last))) usages.push(usage);
}

/** Whether a line gave stubs that could all be deleted. */
export function isUnused({ usages, isExcused }: Line): boolean {
  return !isExcused && usages.length > 0 && !usages.some(isNeeded);
}
