import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

let gc;

/** Collects all garbage, or with "minor" only the young. */
export function collect(type = "major") {
  if (!gc) {
    setFlagsFromString("--expose-gc");
    gc = runInNewContext("gc");
  }
  if (type === "minor") gc({ type });
  else gc();
}

/** Collects everything that is unreachable. A WeakRef keeps its target until the task that touched it has ended. */
export async function settle() {
  for (let pass = 0; pass < 2; pass++) {
    await new Promise((resolve) => setTimeout(resolve));
    collect();
  }
}

/** The bytes that are reachable, on the heap and in buffers. */
export async function liveBytes() {
  await settle();
  const { used_heap_size: heap, external_memory: external } = getHeapStatistics();
  return heap + external;
}

/** How many of the weakly held objects are still reachable. */
export async function survivorsOf(references) {
  await settle();
  return references.filter((reference) => reference.deref() !== undefined).length;
}
