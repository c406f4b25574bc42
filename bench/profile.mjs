// Sums CPU profiles, and prints the functions that took the most time.

import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

const SHOWN = 25;
const GARBAGE = "(garbage collector)";

function nameOf({ functionName, url, lineNumber }) {
  return `${functionName || "(anonymous)"}${url ? `  ${basename(url)}:${lineNumber + 1}` : ""}`;
}

/** Each sample's stack, innermost frame first. */
function stacksOf({ nodes, samples }) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  for (const node of nodes) for (const child of node.children ?? []) byId.get(child).parent = node;
  const stackOf = (node) => (node?.parent ? (node.stack ??= [node.callFrame, ...stackOf(node.parent)]) : []);
  return samples.map((id) => stackOf(byId.get(id)));
}

const isStubito = ({ url }) => url.includes("@stubito");
const isTimed = ({ functionName, url }) => functionName === "timed" && url.endsWith("clock.js");

/** Keeps the timed work and Stubito's hooks, with the collections that interrupt them. A job that times a whole file or process keeps all. */
function measuredStacks(stacks) {
  const busy = stacks.filter(([top]) => top && top.functionName !== "(idle)" && top.functionName !== "(program)");
  if (!busy.some((stack) => stack.some(isTimed))) return busy;
  const isHook = (frame) => isStubito(frame) && basename(frame.url).startsWith("setup.");
  let isInside = false;
  return busy.filter((stack) => {
    if (stack[0].functionName !== GARBAGE) isInside = stack.some((frame) => isTimed(frame) || isHook(frame));
    return isInside;
  });
}

function printTop(title, stacks, framesOf) {
  const counts = new Map();
  for (const stack of stacks) {
    for (const name of new Set(framesOf(stack).map(nameOf))) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  if (counts.size > 0) console.log(`\n${title}`);
  for (const [name, count] of [...counts].sort((a, b) => b[1] - a[1]).slice(0, SHOWN)) {
    console.log(`${((100 * count) / stacks.length).toFixed(1).padStart(6)}%  ${name}`);
  }
}

/** Prints the profiles in a folder as one. */
export function printProfiles(folder) {
  const read = (file) => JSON.parse(readFileSync(join(folder, file), "utf8"));
  const stacks = readdirSync(folder).flatMap((file) => measuredStacks(stacksOf(read(file))));
  printTop(`Self time, of ${stacks.length} samples`, stacks, (stack) => stack.slice(0, 1));
  printTop("Stubito's functions, with what they call", stacks, (stack) => stack.filter(isStubito));
  console.log(`\nFor Chrome's DevTools, until the next run: ${folder}`);
}
