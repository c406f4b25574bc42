// Works forward from a function or a field to the places that use it, and from some code to what it calls.

import type * as t from "@babel/types";
import type { Node } from "@babel/types";
import type { Failure } from "../failure.ts";
import { importOf } from "../syntax/modules.ts";
import { isTarget, nameOf, namesIn, readsOf, targetOf, variableOf } from "../syntax/scope.ts";
import {
  calleeName,
  callTaking,
  fileOf,
  isCall,
  isClass,
  isFunction,
  isMember,
  keyOf,
  lastName,
  nodesIn,
  parentOf,
  withCasts,
} from "../syntax/tree.ts";

/** Calls are looked for this many functions deep. */
const CALLED_DEPTH = 3;

/** The reads of a property with this name: `a.key`, and the `key` of `const { key } = a`. */
export function propertyReads(key: string, failure: Failure): Node[] {
  return failure.named(key).flatMap((id) => {
    const parent = parentOf(parentOf(id).type === "PrivateName" ? parentOf(id) : id);
    if (isMember(parent)) return parent.object !== id && keyOf(parent) === key && !isTarget(parent) ? parent : [];
    const isUnpacked = parent.type === "ObjectProperty" && parent.key === id && isTarget(parent.value);
    return isUnpacked ? parent : [];
  });
}

/** The reads of a variable in its own file and, if that is where it is declared, in the files that import it. */
export function readsEverywhere(variable: Node, failure: Failure): Node[] {
  const own = readsOf(variable).filter((read) => failure.mayRun(read));
  const { program, scopes } = fileOf(variable);
  const name = nameOf(variable);
  if (scopes.get(program)?.get(name) !== variable) return own;
  const imported = failure.named(name).flatMap((id) => {
    const parent = parentOf(id);
    if (fileOf(id) === fileOf(variable)) return [];
    if (isMember(parent) && parent.property === id) {
      const module = variableOf(parent.object);
      return module && importOf(module) ? parent : [];
    }
    const local =
      parent.type === "ImportSpecifier" ? parent.imported === id && parent.local : variableOf(id) === id && id;
    return local && importOf(local) ? readsOf(local).filter((read) => failure.mayRun(read)) : [];
  });
  return [...own, ...imported];
}

/** For an expression that is given to one of the user's functions: the reads of the parameter that takes it. */
export function parameterReads(argument: Node, { definitions }: Failure): Node[] {
  const taker = callTaking(argument);
  const index = (taker?.arguments as Node[] | undefined)?.indexOf(withCasts(argument));
  const params = taker ? definitions.functionsOf(taker).flatMap((fn) => fn.params[index!] ?? []) : [];
  return params.flatMap((param) => variableOf(namesIn(param)[0]) ?? []).flatMap(readsOf);
}

/** The expressions that may stand for a function: the reads of its variable, or of its name as a property. */
export function referencesTo(fn: t.Function, failure: Failure): Node[] {
  const wrapper = callTaking(fn);
  const holder = withCasts(wrapper && calleeName(wrapper) === "useCallback" ? wrapper : fn);
  const target = fn.type === "FunctionDeclaration" ? fn.id : targetOf(holder);
  const variable = variableOf(target ?? undefined);
  const { definitions } = failure;
  const isThisOne = (read: Node): boolean => {
    const known = definitions.of(read).filter((one) => isFunction(one) || isClass(one));
    return !known[0] || known.includes(fn);
  };
  const byKey = (key: string | undefined): Node[] => (key ? propertyReads(key, failure).filter(isThisOne) : []);
  if (!variable) return byKey(target ? lastName(target) : keyOf("key" in fn ? fn : parentOf(holder)));
  const reads = readsEverywhere(variable, failure);
  // A function that is handed out in an object is called by that property.
  const keys = new Set(
    reads.map(parentOf).flatMap((parent) => (parent.type === "ObjectProperty" ? keyOf(parent) : [])),
  );
  return [...reads, ...[...keys].flatMap(byKey)];
}

/** The nodes of some code, and of the functions that it calls. */
export function reachedFrom(roots: Node[], { definitions, project }: Failure): Node[] {
  const entered = new Set(roots);
  let all: Node[] = [];
  for (let depth = 0, next = roots; depth <= CALLED_DEPTH && next[0]; depth++) {
    const nodes = nodesIn(next);
    project.spend(nodes.length);
    all = all.concat(nodes);
    const calls = nodes.filter(isCall).filter((call) => lastName(call.callee));
    next = calls.flatMap((call) => definitions.functionsOf(call)).filter((fn) => !entered.has(fn) && entered.add(fn));
  }
  return all;
}
