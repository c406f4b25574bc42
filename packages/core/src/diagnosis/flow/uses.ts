// Follows a value through the user's source, to all that may be done with it. It goes through variables, fields,
// objects, lists, promises, calls and returns.

import type * as t from "@babel/types";
import type { Node } from "@babel/types";
import type { Failure } from "../failure.ts";
import { STEPS_PER_VALUE } from "../limits.ts";
import { importOf } from "../syntax/modules.ts";
import { nameOf, namesIn, readsOf, targetOf, variableOf } from "../syntax/scope.ts";
import {
  ancestorsOf,
  calleeName,
  type CallNode,
  callOf,
  callTaking,
  contains,
  fileOf,
  functionAround,
  isCall,
  isClass,
  isFunction,
  isMember,
  keyOf,
  type MemberNode,
  memberOn,
  nodesIn,
  parentOf,
  receiverOf,
  statementAround,
  uncast,
  withCasts,
} from "../syntax/tree.ts";
import { type Branch, branchBetween, branchOfIf, isNothing, restAfter, truthOf, tryAround } from "./branches.ts";
import { parameterReads, propertyReads, readsEverywhere, referencesTo } from "./callers.ts";

/** How an expression is related to the value that is followed. */
export interface Flow {
  /** It holds the very value, something that was made from it, or something that it picked by a branch. */
  tie: "same" | "derived" | "decided";
  /** The keys that lead from the expression to that, outermost first. */
  path: readonly string[];
  /** The last key that it was held under, if its holder then went into code that cannot be followed. */
  heldAt?: string | undefined;
  /** Whether that is truthy, if it is known. */
  truth: boolean | undefined;
  /** The calls that it has gone into as an argument, to which a `return` leads back. */
  calls: readonly Node[];
  /** It went through a field, which any method may have set again. */
  isStored: boolean;
}

/** One thing that is done with a value. A value that is dropped has none. */
export interface Use extends Flow {
  /** It is taken apart or called, decides a branch, is given to a call, or goes where it cannot be followed. */
  kind: "opened" | "tested" | "passed" | "lost";
  /** For "opened" the read, call or pattern, for "passed" the call, and otherwise the value's expression. */
  node: Node;
  branch?: Branch | undefined;
}

/** In a path, any item of a list or any key. */
export const ANY = "*";
const words = (text: string): ReadonlySet<unknown> => new Set(text.split(" "));
const PROMISE_METHODS = words("then catch finally");
const GIVES_AN_ITEM = words("at find findLast pop shift get");
const GIVES_THE_ITEMS = words("filter slice concat sort toSorted reverse toReversed values");
const STORES = words("push unshift add set");
const DROPS_THE_RESULT = words("forEach on once finally setTimeout setInterval setImmediate nextTick Promise");
const DEEPEST_PATH = 5;
/** Variables and parameters that a function is followed through, to where it is called. */
const CALLBACK_DEPTH = 4;

const within = (flow: Flow, key = ANY): Flow =>
  flow.path.length < DEEPEST_PATH ? { ...flow, path: [key, ...flow.path] } : derived(flow);
const inside = (flow: Flow): Flow => ({ ...flow, path: flow.path.slice(1) });
const isAt = ({ path: [top] }: Flow, key: string | undefined): boolean => top === ANY || (key ?? top) === top;
const decided = (flow: Flow, truth?: boolean): Flow => ({ ...flow, tie: "decided", path: [], truth });

function derived(flow: Flow, truth?: boolean): Flow {
  return { ...flow, tie: flow.tie === "same" ? "derived" : flow.tie, path: [], heldAt: keyFor(flow), truth };
}

/** The name that the value would show under, in a message about an object that holds it. */
export function keyFor({ path, heldAt }: Flow): string | undefined {
  return path.findLast((part) => !/^[*\d]/.test(part)) ?? heldAt;
}

/** What is known of a value where it starts. `{ truth: false }` is `undefined`, and `{ truth: true }` a mock. */
export type Start = Partial<Pick<Flow, "tie" | "path" | "truth">> & {
  /** Follow no value, but what depends on this branch. */
  branch?: Branch;
};

/** What is done with the value of an expression, or of a property in a pattern. */
export function usesOf(node: Node, start: Start, failure: Failure): Use[] {
  const search = new Search(failure);
  const flow: Flow = { tie: "same", path: [], truth: undefined, calls: [], isStored: false, ...start };
  if (start.branch) search.decide(node, flow, start.branch);
  else if (node.type === "ObjectProperty") search.assign(node.value, flow);
  else search.follow(node, flow);
  return search.run();
}

class Search {
  readonly #failure: Failure;
  readonly #uses: Use[] = [];
  readonly #waiting: [Node, Flow][] = [];
  readonly #seen = new Map<Node, Set<string>>();

  constructor(failure: Failure) {
    this.#failure = failure;
  }

  run(): Use[] {
    for (const [node, flow] of this.#waiting) this.#step(withCasts(node), flow);
    this.#failure.project.spend(this.#waiting.length);
    return this.#uses;
  }

  follow(node: Node, flow: Flow): void {
    const state = `${flow.tie} ${flow.truth} ${flow.calls.at(-1)?.start} ${flow.path}`;
    const seen = this.#seen.get(node) ?? new Set();
    if (seen.has(state) || this.#waiting.length >= STEPS_PER_VALUE) return;
    this.#seen.set(node, seen.add(state));
    this.#waiting.push([node, flow]);
  }

  #note(kind: Use["kind"], node: Node, flow: Flow, branch?: Branch): void {
    this.#uses.push({ ...flow, kind, node, branch });
  }

  /** Notes that the value is taken apart at `node`, and says whether the code can go on from there. */
  #open(node: Node, flow: Flow): boolean {
    this.#note("opened", node, flow);
    if (flow.truth !== false || flow.tie === "derived") return true;
    const statement = tryAround(node);
    if (statement)
      this.decide(
        node,
        flow,
        branchBetween([statement.handler!], [statementAround(node), ...restAfter(node, statement.block)], true),
      );
    return false;
  }

  #step(node: Node, flow: Flow): void {
    const parent = parentOf(node);
    if (isMember(parent)) return parent.object === node ? this.#read(parent, flow) : this.follow(parent, derived(flow));
    if (isCall(parent) && parent.callee !== node) return this.#pass(parent, node, flow);
    if (isFunction(parent)) return this.#returnFrom(parent, flow);
    const target = targetOf(node);
    if (target) {
      if (parent.type !== "AssignmentExpression") return this.assign(target, flow, node);
      this.assign(target, parent.operator.length === 2 ? derived(flow) : flow, node);
      return this.follow(parent, flow);
    }
    const isBare = flow.path.length === 0;
    switch (parent.type) {
      case "CallExpression":
      case "NewExpression":
        return void (isBare && this.#open(parent, flow) && this.follow(parent, derived(flow)));
      case "OptionalCallExpression":
        return this.follow(parent, flow.truth === false ? flow : derived(flow));
      case "AwaitExpression":
        return this.follow(parent, flow);
      case "SequenceExpression":
        return void (parent.expressions.at(-1) === node && this.follow(parent, flow));
      case "ReturnStatement":
        return this.#returnFrom(functionAround(parent), flow);
      case "ObjectProperty":
        return this.follow(parentOf(parent), parent.value === node ? within(flow, keyOf(parent)) : derived(flow));
      case "ClassProperty":
      case "ClassPrivateProperty":
        return this.#store(parent, keyOf(parent), flow);
      case "ArrayExpression":
        return this.follow(parent, within(flow, String(parent.elements.indexOf(node as t.Expression))));
      case "SpreadElement":
        return this.#spread(parent, flow);
      case "ForOfStatement": {
        if (isBare && !this.#open(node, flow)) return;
        if (isBare) this.decide(node, flow, branchBetween([parent.body], [], undefined));
        const { left } = parent;
        const item = left.type === "VariableDeclaration" ? left.declarations[0]!.id : left;
        return this.assign(item, isBare ? derived(flow) : inside(flow));
      }
      case "TemplateLiteral":
      case "JSXExpressionContainer":
      case "JSXAttribute":
      case "JSXOpeningElement":
      case "JSXElement":
      case "JSXFragment":
        return this.follow(parent, derived(flow));
      case "YieldExpression":
      case "ThrowStatement":
      case "TaggedTemplateExpression":
        return this.#note("lost", node, flow);
      default:
        return this.#test(node, parent, flow);
    }
  }

  /** Operators and conditions. */
  #test(node: Node, parent: Node, flow: Flow): void {
    const isBare = flow.path.length === 0;
    const truth = isBare ? flow.truth : true;
    if (parent.type === "ConditionalExpression" && parent.test !== node) return this.follow(parent, flow);
    if (parent.type === "LogicalExpression") {
      const goesOn = truth === undefined ? undefined : truth === (parent.operator === "&&");
      if (parent.right === node || !goesOn) this.follow(parent, flow);
      if (parent.right === node || !isBare) return;
      this.#note("tested", node, flow, branchBetween([parent.right], [], goesOn));
      if (goesOn) this.follow(parent, decided(flow, truthOf(parent.right)));
    }
    if (!isBare) return;
    switch (parent.type) {
      case "UnaryExpression":
        if (parent.operator === "!") this.follow(parent, decided(flow, truth === undefined ? truth : !truth));
        else if (parent.operator !== "void") this.follow(parent, derived(flow));
        return;
      case "BinaryExpression": {
        if (parent.operator === "in" && parent.right === node && !this.#open(parent, flow)) return;
        const isComparison = /^(?:[!=]==?|[<>]=?|in|instanceof)$/.test(parent.operator);
        return this.follow(parent, isComparison ? decided(flow, outcomeOf(parent, node, flow)) : derived(flow));
      }
      case "ConditionalExpression":
        this.#note("tested", node, flow, branchBetween([parent.consequent], [parent.alternate], truth));
        return this.follow(
          parent,
          decided(flow, truth === undefined ? truth : truthOf(truth ? parent.consequent : parent.alternate)),
        );
      case "IfStatement":
        return this.decide(node, flow, branchOfIf(parent, truth));
      case "WhileStatement":
      case "ForStatement":
        return void (parent.test === node && this.decide(node, flow, branchBetween([parent.body], [], truth)));
      case "SwitchStatement":
        return this.decide(node, flow, branchBetween(parent.cases, [], undefined));
    }
  }

  /** Notes a branch, and follows what its sides return and assign. */
  decide(node: Node, flow: Flow, branch: Branch): void {
    this.#note("tested", node, flow, branch);
    const inOwnFunction = (roots: Node[]): Node[] => nodesIn(roots, (one) => !isFunction(one));
    const [taken, skipped] = [inOwnFunction(branch.taken), inOwnFunction(branch.skipped)];
    this.#failure.project.spend(taken.length + skipped.length);
    const returns = taken.filter((one) => one.type === "ReturnStatement");
    if (returns[0] || skipped.some((one) => one.type === "ReturnStatement")) {
      const truth = branch.isSure && returns.length === 1 ? truthOf(returns[0]!.argument) : undefined;
      this.#returnFrom(functionAround(node), decided(flow, truth));
    }
    for (const one of new Set([...taken, ...skipped])) {
      if (one.type === "AssignmentExpression") this.assign(one.left, decided(flow), one);
      else if (isCall(one) && STORES.has(calleeName(one)) && receiverOf(one))
        this.assign(receiverOf(one)!, decided(flow), one);
    }
  }

  #read(member: MemberNode, flow: Flow): void {
    const key = keyOf(member);
    const call = callOf(member);
    const [callback] = call?.arguments ?? [];
    if (call && PROMISE_METHODS.has(key)) {
      // The value may be where a promise was expected, or what a promise resolved with.
      if (flow.path.length === 0) this.#note("opened", member, flow);
      return key === "then" && callback ? this.#give(callback, 0, flow) : this.follow(call, flow);
    }
    if (flow.path.length === 0) {
      if (member.type === "OptionalMemberExpression" && flow.truth === false) {
        if (callback) this.#note("tested", member, flow, branchBetween(call!.arguments, [], false));
        return this.follow(member, flow);
      }
      if (!this.#open(member, flow)) return;
      if (callback && isFunction(callback)) this.#give(callback, 0, derived(flow));
      return this.follow(member, { ...derived(flow), heldAt: key === flow.heldAt ? undefined : flow.heldAt });
    }
    if (!call || key === flow.path[0])
      return void (key !== "length" && isAt(flow, key) && this.follow(member, inside(flow)));
    if (callback) this.#give(callback, key === "reduce" ? 1 : 0, inside(flow));
    if (GIVES_AN_ITEM.has(key)) this.follow(call, inside(flow));
    else if (GIVES_THE_ITEMS.has(key)) this.follow(call, { ...flow, path: [ANY, ...flow.path.slice(1)] });
    else if (!STORES.has(key) && !isFunction(callback)) this.follow(call, derived(flow));
  }

  #spread(spread: t.SpreadElement, flow: Flow): void {
    const whole = parentOf(spread);
    const isBare = flow.path.length === 0;
    if (whole.type === "ObjectExpression") return this.follow(whole, isBare ? derived(flow) : flow);
    if (isBare && !this.#open(spread, flow)) return;
    const item = isBare ? derived(flow) : inside(flow);
    if (isCall(whole)) this.#pass(whole, spread, item);
    else this.follow(whole, within(item));
  }

  /** Gives the value to a parameter of whatever functions an expression stands for. */
  #give(callee: Node, index: number, flow: Flow): void {
    for (const fn of this.#failure.definitions.of(callee).filter(isFunction)) this.#enter(fn, index, flow);
  }

  #enter({ params }: t.Function, index: number, flow: Flow): void {
    const own = params.filter((param) => param.type !== "Identifier" || param.name !== "this");
    const param = own[index] ?? own.at(-1);
    if (param?.type === "RestElement") this.assign(param.argument, within(flow));
    else if (own[index]) this.assign(own[index], flow);
  }

  #pass(call: CallNode, argument: Node, flow: Flow): void {
    const failure = this.#failure;
    const name = calleeName(call);
    const receiver = receiverOf(call);
    this.#note("passed", call, flow);
    if (failure.callsIn(fileOf(call)).some((made) => failure.nodeOf(made) === call)) return;
    const functions = flow.calls.length < DEEPEST_PATH ? failure.definitions.functionsOf(call) : [];
    const index = (call.arguments as Node[]).indexOf(argument);
    for (const fn of functions) this.#enter(fn, index, { ...flow, calls: [...flow.calls, call] });
    if (functions[0] && call.type !== "NewExpression") return;
    const promise = promiseSettledBy(call);
    if (promise) return this.follow(promise, flow);
    const global = receiver?.type === "Identifier" && !variableOf(receiver) ? receiver.name : undefined;
    if (global === "Promise") return this.follow(call, name === "race" || name === "any" ? inside(flow) : flow);
    if (receiver && STORES.has(name)) return this.assign(receiver, within(flow), call);
    if (global === "Object" && name === "assign")
      this.assign(call.arguments[0]!, flow.path[0] ? flow : derived(flow), call);
    const keepsTruth = flow.path.length === 0 && (name === "Boolean" || name === "isArray") && flow.truth === false;
    this.follow(call, keepsTruth ? decided(flow, false) : derived(flow));
  }

  #returnFrom(fn: t.Function | undefined, flow: Flow): void {
    if (!fn) return;
    const entered = flow.calls.at(-1);
    if (isCall(entered) && this.#failure.definitions.functionsOf(entered).includes(fn))
      return this.follow(entered, { ...flow, calls: flow.calls.slice(0, -1) });
    const references = [fn, ...referencesTo(fn, this.#failure)];
    if ("kind" in fn && fn.kind === "get") return references.slice(1).forEach((read) => this.follow(read, flow));
    const found = references.filter((reference) => this.#callThrough(reference, flow, 0));
    if (!found[0]) this.#note("lost", fn, flow);
  }

  /** Follows the result of the function that an expression stands for. Says whether anything calls it there. */
  #callThrough(reference: Node, flow: Flow, depth: number): boolean {
    if (reference.type === "ObjectProperty") {
      const reads = namesIn(reference.value)
        .flatMap((name) => variableOf(name) ?? [])
        .flatMap(readsOf);
      return reads.filter((read) => this.#callThrough(read, flow, depth)).length > 0;
    }
    const bound = memberOn(reference);
    const outer = parentOf(withCasts(reference));
    const alias = variableOf(targetOf(reference));
    // The function may be bound, picked by a condition or put in a variable on its way to the call.
    const copies =
      bound && keyOf(bound) === "bind"
        ? [callOf(bound) ?? []].flat()
        : outer.type === "ConditionalExpression" || outer.type === "LogicalExpression"
          ? [outer]
          : alias && !isFunction(reference)
            ? readsOf(alias)
            : [];
    if (copies[0] && depth < CALLBACK_DEPTH)
      return !!copies.filter((copy) => this.#callThrough(copy, flow, depth + 1))[0];
    const element = reference.type === "JSXIdentifier" ? parentOf(reference) : undefined;
    const direct = callOf(reference) ?? element;
    if (direct) this.follow(direct, flow);
    const taker = callTaking(reference);
    if (direct || !taker) return !!direct;
    const name = calleeName(taker);
    if (name === "useCallback") return false;
    if (DROPS_THE_RESULT.has(name)) return true;
    const reads = depth < CALLBACK_DEPTH ? parameterReads(reference, this.#failure) : [];
    const entered = { ...flow, calls: [...flow.calls, taker].slice(-DEEPEST_PATH) };
    if (reads.filter((read) => this.#callThrough(read, entered, depth + 1))[0]) return true;
    if (name === "expect") this.#note("passed", taker, flow);
    else if (name === "map") this.follow(taker, within(flow));
    else if (PROMISE_METHODS.has(name) || name === "useMemo") this.follow(taker, flow);
    else if (name === "filter" || name === "find" || name === "some" || name === "every")
      this.follow(taker, decided(flow, flow.truth === false && name !== "filter" ? false : undefined));
    else this.follow(taker, derived(flow));
    return true;
  }

  /** Puts the value into a variable, a property or a pattern. `after` is the expression that does so. */
  assign(given: Node, flow: Flow, after?: Node): void {
    const target = uncast(given);
    const isBare = flow.path.length === 0;
    if (isMember(target)) {
      if (uncast(target.object).type === "ThisExpression") return this.#store(target, keyOf(target), flow);
      this.#storeForCheck(keyOf(target), flow);
      return this.assign(target.object, within(flow, keyOf(target)), after);
    }
    switch (target.type) {
      case "Identifier":
        return this.#assignVariable(target, flow, after);
      case "TSParameterProperty":
        this.#store(target, nameOf(namesIn(target)[0]!), flow);
        return this.assign(target.parameter, flow);
      case "AssignmentPattern":
        return this.assign(target.left, isBare && flow.truth === false ? decided(flow, truthOf(target.right)) : flow);
      case "ObjectPattern":
      case "ArrayPattern": {
        if (isBare && !this.#open(target, flow)) return;
        const parts = target.type === "ObjectPattern" ? target.properties : target.elements;
        for (const [index, part] of parts.entries()) {
          if (!part) continue;
          const inner =
            part.type === "RestElement" ? part.argument : part.type === "ObjectProperty" ? part.value : part;
          if (isBare) this.assign(inner, derived(flow), after);
          else if (part.type === "RestElement") this.assign(inner, flow, after);
          else if (isAt(flow, part === inner ? String(index) : keyOf(part))) this.assign(inner, inside(flow), after);
        }
      }
    }
  }

  #assignVariable(name: Node, flow: Flow, after: Node | undefined): void {
    const variable = variableOf(name);
    if (!variable || importOf(variable)) return this.#note("lost", name, flow);
    const loop = after && ancestorsOf(after).findLast((one) => /^(?:For|While|DoWhile)/.test(one.type));
    const isEarlier = (read: Node): boolean =>
      !!after && functionAround(read) === functionAround(after) && read.start! < after.end! && !contains(loop, read);
    for (const read of readsEverywhere(variable, this.#failure)) if (!isEarlier(read)) this.follow(read, flow);
  }

  /** The test may hold the object that a property is set on, by another name. */
  #storeForCheck(key: string | undefined, flow: Flow): void {
    const { check } = this.#failure;
    for (const read of nodesIn(key && check?.subject ? [check.subject] : []))
      if (isMember(read) && keyOf(read) === key) this.follow(read, { ...flow, calls: [], isStored: true });
  }

  /** Puts the value into a field of the class around `at`. */
  #store(at: Node, key: string | undefined, flow: Flow): void {
    this.#note("lost", at, flow);
    const owner = ancestorsOf(at).find(isClass);
    const { definitions, testFile } = this.#failure;
    for (const read of key ? propertyReads(key, this.#failure) : []) {
      const holder = isMember(read) ? read.object : undefined;
      const classes = holder ? definitions.of(holder).filter(isClass) : [];
      const isOwn = classes[0]
        ? classes.some((one) => one === owner || definitions.of(one.superClass).includes(owner!))
        : fileOf(read) === testFile || (!holder && contains(owner, read));
      const stored = { ...flow, calls: [], isStored: true };
      if (isOwn && read.type === "ObjectProperty") this.assign(read.value, stored);
      else if (isOwn) this.follow(read, stored);
    }
  }
}

/** The result of comparing the value, where it is `undefined` and the other side shows enough. */
function outcomeOf({ operator, left, right }: t.BinaryExpression, own: Node, flow: Flow): boolean | undefined {
  if (flow.tie !== "same" || flow.truth !== false) return undefined;
  if (!operator.startsWith("=") && !operator.startsWith("!")) return false;
  const other = uncast(left === own ? right : left);
  const isEqual = isNothing(other) && (operator.length === 2 || other.type === "Identifier");
  return isEqual === operator.startsWith("=");
}

/** The `new Promise(…)` whose `resolve` a call calls. */
function promiseSettledBy(call: CallNode): Node | undefined {
  const variable = variableOf(call.callee);
  const executor = variable && parentOf(variable);
  const promise = isFunction(executor) && executor.params[0] === variable ? callTaking(executor) : undefined;
  return calleeName(promise) === "Promise" ? promise : undefined;
}
