// React and its kin tell a class component from a function by its `prototype`. On a mocked module's member, that is a mock.

import { callersOf } from "../runtime/sites.ts";

const RENDERERS = /[\\/](?:p?react|inferno)(?:[-_][\w-]+)?[\\/.]/;

/** Whether this read on a prototype only asks if its function is a class component. `trap` is the trap that is running. */
export function isComponentProbe(key: PropertyKey, trap: object): boolean {
  if (key !== "render") return key === "isReactComponent" || key === "isPureReactComponent";
  const [reader] = callersOf(trap);
  return !!reader?.isLibrary && RENDERERS.test(reader.file);
}
