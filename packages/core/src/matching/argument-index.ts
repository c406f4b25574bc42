// Finds the entries that a call could match without looking at the others. Primitive literals are the keys.

import { isReference, Map } from "../intrinsics.ts";
import type { ArgumentIndex, IndexNode } from "../model/matching.ts";
import type { Args, ArgumentList } from "../model/values.ts";
import { tools } from "../runtime/state.ts";

interface Indexed {
  id: number;
  lists: ArgumentList[];
}

/** Adds an entry, which must be the newest so far. */
export function addEntry<Entry extends Indexed>(index: ArgumentIndex<Entry>, entry: Entry): void {
  index.entries.push(entry);
  bucketFor(index, entry).push(entry);
}

/** Removes an entry. */
export function removeEntry<Entry extends Indexed>(index: ArgumentIndex<Entry>, entry: Entry): void {
  for (const list of [index.entries, bucketFor(index, entry)]) {
    const place = list.lastIndexOf(entry);
    if (place !== -1) list.splice(place, 1);
  }
}

function bucketFor<Entry extends Indexed>(index: ArgumentIndex<Entry>, entry: Entry): Entry[] {
  const { args } = entry.lists[0]!;
  const positions: number[] = [];
  args.forEach((arg, position) => isReference(arg) || positions.push(position));
  const hasPositions = (other: number[]): boolean =>
    other.length === positions.length && other.every((position, at) => position === positions[at]);
  let shape = index.shapes.find((candidate) => hasPositions(candidate.positions));
  if (!shape) index.shapes.push((shape = { positions, root: positions.length > 0 ? new Map() : [] }));

  let node = shape.root;
  positions.forEach((position, depth) => {
    const branches = node as Map<unknown, IndexNode<Entry>>;
    node = branches.get(args[position]) ?? (depth === positions.length - 1 ? [] : new Map());
    branches.set(args[position], node);
  });
  return node as Entry[];
}

/** The newest entry whose primitive literals agree with these arguments. */
export function newestCandidate<Entry extends Indexed>(index: ArgumentIndex<Entry>, args: Args): Entry | undefined {
  let newest: Entry | undefined;
  for (let at = 0; at < index.shapes.length; at++) {
    const bucket = bucketAt(index.shapes[at]!, args);
    const entry = bucket && bucket[bucket.length - 1];
    if (entry && (!newest || entry.id > newest.id)) newest = entry;
  }
  return newest;
}

function bucketAt<Entry>({ positions, root }: ArgumentIndex<Entry>["shapes"][number], args: Args): Entry[] | undefined {
  let node: IndexNode<Entry> | undefined = root;
  for (let depth = 0; node && depth < positions.length; depth++) {
    node = (node as Map<unknown, IndexNode<Entry>>).get(args[positions[depth]!]);
  }
  return node as Entry[] | undefined;
}

/** Adds to `buckets` the lists of entries whose primitive literals agree with these arguments. */
export function collectBuckets<Entry>(index: ArgumentIndex<Entry>, args: Args, buckets: Entry[][]): void {
  // A custom tester may find two different primitives equal, and then no key can be trusted.
  if (tools().customTesters.length > 0) return void buckets.push(index.entries);
  for (const shape of index.shapes) {
    const bucket = bucketAt(shape, args);
    if (bucket) buckets.push(bucket);
  }
}

/** Tries the entries of all the buckets strictly newest first, and stops at the first that is accepted. */
export function findNewest<Entry extends Indexed>(
  buckets: Entry[][],
  accepts: (entry: Entry) => boolean,
): Entry | undefined {
  if (buckets.length <= 1) return buckets[0]?.findLast(accepts);
  const cursors = buckets.map((bucket) => bucket.length - 1);
  for (;;) {
    let newest: Entry | undefined;
    let from = 0;
    for (let at = 0; at < buckets.length; at++) {
      const entry = buckets[at]![cursors[at]!];
      if (entry && (!newest || entry.id > newest.id)) [newest, from] = [entry, at];
    }
    if (!newest || accepts(newest)) return newest;
    cursors[from]!--;
  }
}
