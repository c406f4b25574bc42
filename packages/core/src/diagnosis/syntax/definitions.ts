// Works back from an expression to what it may stand for: a function, a class, an object or the call that made it.

import type * as t from "@babel/types";
import type { Node } from "@babel/types";
import { DEPTH } from "../limits.ts";
import { exportOf, importOf } from "./modules.ts";
import type { Project } from "./project.ts";
import { lookUp, valueGivenTo, variableOf, writesOf } from "./scope.ts";
import {
  ancestorsOf,
  calleeName,
  type CallNode,
  fileOf,
  functionAround,
  isCall,
  isClass,
  isFunction,
  isMember,
  keyOf,
  nodesIn,
  parentOf,
  uncast,
} from "./tree.ts";

/** Calls that give back their first argument, or a function that acts as it. */
const HANDS_BACK = new Set(["mocked", "useCallback", "freeze", "hoisted"]);

/** The expressions that a function returns. */
export function resultsOf(fn: t.Function): Node[] {
  if (fn.body.type !== "BlockStatement") return [fn.body];
  return nodesIn([fn.body], (node) => /Statement$|Case$|Clause$/.test(node.type)).flatMap((node) =>
    node.type === "ReturnStatement" ? (node.argument ?? []) : [],
  );
}

/** Resolves expressions. `mayRun` leaves out assignments in code that is known not to have run. */
export class Definitions {
  readonly #project: Project;
  readonly #mayRun: (node: Node) => boolean;
  readonly #known = new Map<Node, Node[]>();

  constructor(project: Project, mayRun: (node: Node) => boolean = () => true) {
    this.#project = project;
    this.#mayRun = mayRun;
  }

  /**
   * What an expression may stand for. A class stands for its instances too, and a program for its exports.
   * A call that cannot be looked into stands for itself.
   */
  of(expression: Node | null | undefined, depth = 0): Node[] {
    if (!expression || depth > 2 * DEPTH) return [];
    const node = uncast(expression);
    if (!this.#known.has(node)) {
      this.#project.spend(10);
      // A definition that leads back to itself adds nothing.
      this.#known.set(node, []);
      this.#known.set(node, [...new Set(this.#find(node, depth + 1))]);
    }
    return this.#known.get(node)!;
  }

  /** The functions that a call may run. */
  functionsOf(call: CallNode): t.Function[] {
    return this.of(call.callee)
      .flatMap((found) => (isClass(found) ? this.#property(found, "constructor", 0) : found))
      .filter(isFunction);
  }

  #find(node: Node, depth: number): Node[] {
    const all = (nodes: (Node | null | undefined)[]): Node[] => nodes.flatMap((one) => this.of(one, depth));
    if (node.type === "Identifier" || node.type === "JSXIdentifier") {
      const variable = variableOf(node);
      return variable ? this.#variable(variable, depth) : [];
    }
    if (isMember(node)) return this.#properties(all([node.object]), keyOf(node), depth);
    if (node.type === "AwaitExpression") return all([node.argument]);
    if (node.type === "ConditionalExpression") return all([node.consequent, node.alternate]);
    if (node.type === "LogicalExpression") return all([node.left, node.right]);
    if (node.type === "AssignmentExpression") return all([node.right]);
    if (node.type === "ThisExpression" || node.type === "Super") {
      const method = ancestorsOf(node).find((one) => isClass(one) || one.type === "ObjectMethod");
      const owner = method?.type === "ObjectMethod" ? parentOf(method) : method;
      return node.type === "Super" && isClass(owner) ? all([owner.superClass]) : owner ? [owner] : [];
    }
    if (!isCall(node)) return [node];
    const name = calleeName(node);
    const [first] = node.arguments;
    if (name === "hoisted" && isFunction(first)) return all(resultsOf(first));
    if (HANDS_BACK.has(name!)) return all([first]);
    const callees = all([node.callee]);
    // A container of dependencies gives an instance of the class that it is asked for.
    const classes = (name === "get" || name === "inject" ? all([first]) : callees).filter(isClass);
    const results = all(callees.filter(isFunction).flatMap(resultsOf));
    return [...classes, ...results, node];
  }

  #variable(variable: Node, depth: number): Node[] {
    const imported = importOf(variable);
    if (imported) {
      const file = this.#project.file(this.#project.resolve(imported.specifier, fileOf(variable).path));
      if (file && imported.name === "*")
        return [file.program, ...this.of(exportOf(this.#project, file, "default"), depth)];
      return this.of(exportOf(this.#project, file, imported.name), depth);
    }
    const parent = parentOf(variable);
    if ((isFunction(parent) || isClass(parent)) && "id" in parent && parent.id === variable) return [parent];
    const values = writesOf(variable)
      .filter(this.#mayRun)
      .flatMap((target) => this.#givenTo(target, depth));
    return [...values, ...this.#declaredClass(variable, depth)];
  }

  #givenTo(target: Node, depth: number): Node[] {
    const parent = parentOf(target);
    if (parent.type !== "ObjectProperty") return this.of(valueGivenTo(target), depth);
    return this.#properties(this.#givenTo(parentOf(parent), depth), keyOf(parent), depth);
  }

  /** The class that a variable's or a field's type names. */
  #declaredClass(declared: Node, depth: number): Node[] {
    const annotation = "typeAnnotation" in declared ? declared.typeAnnotation : undefined;
    const type = annotation?.type === "TSTypeAnnotation" ? annotation.typeAnnotation : undefined;
    const name = type?.type === "TSTypeReference" && type.typeName.type === "Identifier" && type.typeName.name;
    return name ? this.of(lookUp(name, declared), depth).filter(isClass) : [];
  }

  #properties(holders: Node[], key: string | undefined, depth: number): Node[] {
    return key === undefined ? [] : holders.flatMap((holder) => this.#property(holder, key, depth));
  }

  #property(holder: Node, key: string, depth: number): Node[] {
    if (depth > 2 * DEPTH) return [];
    if (holder.type === "Program") return this.of(exportOf(this.#project, fileOf(holder), key), depth);
    const parts: Node[] = isClass(holder)
      ? holder.body.body
      : holder.type === "ObjectExpression"
        ? holder.properties
        : [];
    const own = parts.flatMap((part) => {
      if (part.type === "SpreadElement") return this.#properties(this.of(part.argument, depth), key, depth + 1);
      if (keyOf(part) !== key) return [];
      if (!isFunction(part))
        return [...this.of("value" in part ? (part.value as Node) : null, depth), ...this.#declaredClass(part, depth)];
      return "kind" in part && part.kind === "get" ? resultsOf(part).flatMap((one) => this.of(one, depth)) : part;
    });
    if (!isClass(holder)) return own;
    const assigned = (fileOf(holder).names.get(key) ?? []).flatMap((id) => {
      if (!ancestorsOf(id).includes(holder)) return [];
      const parent = parentOf(id);
      if (parent.type === "TSParameterProperty") return this.#declaredClass(id, depth);
      const isField = isMember(parent) && parent.object.type === "ThisExpression" && functionAround(parent);
      return isField ? this.of(valueGivenTo(parent), depth) : [];
    });
    const found = [...own, ...assigned];
    return found[0] ? found : this.#properties(this.of(holder.superClass, depth), key, depth + 1);
  }
}
