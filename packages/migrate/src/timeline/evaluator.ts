// Goes through statements and expressions in the order that they run, keeping track of what each variable holds.
// Both sides of a branch are taken, and a loop is gone through for each item that is written out, or else twice.

import ts from "typescript";
import { accessedName, isAccess, propertyName, unwrap } from "../names/syntax.ts";
import type { Listener, Moment } from "./step.ts";
import { holderOf, type Scope, scopeIn, Value } from "./values.ts";

const MOST_ROUNDS = 4;
const DEEPEST_CALL = 6;

/** The shape of a variable that has been given no value yet. */
export const UNSET = "undefined";

/** The language's part of a walk. What a call or an import means is left to the subclass. */
export abstract class Evaluator {
  protected moment: Moment = { test: undefined, phase: "load", isSure: true, visit: undefined };
  /** Each function of the file that has not been entered yet. */
  protected readonly unentered: Map<ts.Node, Value> = new Map();
  protected listener: Listener | undefined;
  readonly #entered = new Set<ts.Node>();
  readonly #running: { node: ts.Node; result?: Value }[] = [];

  protected abstract call(node: ts.CallExpression, scope: Scope): Value;
  protected abstract global(name: string): Value;
  /** Declares the names of an import or a `require`, and says whether the statement was one. */
  protected abstract load(statement: ts.Statement, scope: Scope): boolean;

  protected fresh(facts: Partial<Value> = {}): Value {
    return new Value(this.moment.test, facts);
  }

  protected during<Result>(changes: Partial<Moment>, work: () => Result): Result {
    const before = this.moment;
    this.moment = { ...before, ...changes };
    const result = work();
    this.moment = before;
    return result;
  }

  /** The items that stand for a list's. */
  protected roundsOf(list: Value | undefined): Value[] {
    return list?.shape === "[]" ? list.parts.slice(0, MOST_ROUNDS) : [this.fresh(), this.fresh()];
  }

  /** Goes through a function's body. It gives nothing for a call that is recursive or too deep. */
  protected enter({ node, scope: outer }: Value, args: Value[]): Value | undefined {
    const { parameters, body } = node as ts.FunctionLikeDeclaration;
    if (!body || this.#running.length > DEEPEST_CALL || this.#running.some((one) => one.node === node))
      return undefined;
    this.#entered.add(node!);
    this.unentered.delete(node!);
    const scope = scopeIn(outer);
    parameters.forEach(({ name, dotDotDotToken, initializer }, index) => {
      const given = dotDotDotToken ? this.#list(args.slice(index)) : args[index];
      this.#bind(name, given ?? (initializer ? this.evaluate(initializer, scope) : this.fresh()), scope);
    });
    const frame: { node: ts.Node; result?: Value } = { node: node! };
    this.#running.push(frame);
    if (ts.isBlock(body)) this.runAll(body.statements, scope);
    else frame.result = this.evaluate(body, scope);
    this.#running.pop();
    return frame.result ?? this.fresh();
  }

  protected runAll(statements: readonly ts.Statement[], scope: Scope): void {
    for (const one of statements)
      if (ts.isFunctionDeclaration(one)) scope.variables.set(one.name?.text ?? "default", this.#closure(one, scope));
    for (const one of statements) if (!this.load(one, scope)) this.#run(one, scope);
  }

  #run(node: ts.Node, scope: Scope): void {
    const runInside = (inner = scope): void => void ts.forEachChild(node, (child) => this.#run(child, inner));
    if (ts.isTypeNode(node) || ts.isFunctionDeclaration(node) || ts.isInterfaceDeclaration(node)) return;
    if (ts.isExpression(node)) this.evaluate(node, scope);
    else if (ts.isBlock(node) || ts.isModuleBlock(node)) this.runAll(node.statements, scopeIn(scope));
    else if (ts.isVariableDeclaration(node)) {
      const value = node.initializer ? this.evaluate(node.initializer, scope) : this.fresh({ shape: UNSET });
      this.#bind(node.name, value, scope);
    } else if (ts.isExportAssignment(node)) scope.variables.set("default", this.evaluate(node.expression, scope));
    else if (ts.isReturnStatement(node) && node.expression) {
      const value = this.evaluate(node.expression, scope);
      if (this.#running.length > 0) this.#running.at(-1)!.result ??= value;
    } else if (ts.isIfStatement(node) || ts.isSwitchStatement(node) || ts.isCatchClause(node))
      this.during({ isSure: false }, () => runInside(scopeIn(scope)));
    else if (ts.isIterationStatement(node, false)) this.#loop(node, scope);
    else if (ts.isFunctionLike(node)) this.#closure(node, scope);
    else runInside();
  }

  #loop(node: ts.IterationStatement, outer: Scope): void {
    const list = ts.isForOfStatement(node) ? this.evaluate(node.expression, outer) : undefined;
    const { initializer, condition } = node as ts.ForStatement;
    const declarations = initializer && ts.isVariableDeclarationList(initializer) ? initializer.declarations : [];
    for (const item of this.roundsOf(list)) {
      const scope = scopeIn(outer);
      for (const { name } of declarations) this.#bind(name, item, scope);
      if (condition) this.evaluate(condition, scope);
      this.#run(node.statement, scope);
    }
  }

  #bind(target: ts.BindingName, value: Value, scope: Scope): void {
    if (ts.isIdentifier(target)) return void scope.variables.set(target.text, value);
    target.elements.forEach((element, index) => {
      if (ts.isOmittedExpression(element)) return;
      const key = ts.isArrayBindingPattern(target)
        ? String(index)
        : propertyName({ name: element.propertyName ?? element.name });
      this.#bind(element.name, key === undefined || element.dotDotDotToken ? this.fresh() : value.member(key), scope);
    });
  }

  protected evaluate(given: ts.Expression, scope: Scope): Value {
    const node = unwrap(given);
    const shape = primitiveShape(node);
    if (shape !== undefined) return this.fresh({ node, shape });
    if (ts.isIdentifier(node)) return holderOf(scope, node.text)?.variables.get(node.text) ?? this.global(node.text);
    if (node.kind === ts.SyntaxKind.ThisKeyword) return this.global("this");
    if (isAccess(node)) return this.read(this.evaluate(node.expression, scope), node, scope);
    if (ts.isCallExpression(node)) return this.call(node, scope);
    if (ts.isAwaitExpression(node)) return this.evaluate(node.expression, scope);
    if (ts.isFunctionLike(node)) return this.#closure(node, scope);
    if (ts.isArrayLiteralExpression(node)) return this.#list(this.evaluateAll(node.elements, scope), node);
    if (ts.isObjectLiteralExpression(node)) return this.#object(node, scope);
    if (ts.isTaggedTemplateExpression(node)) return this.fresh({ node, callee: this.evaluate(node.tag, scope) });
    const operator = ts.isBinaryExpression(node) ? ts.tokenToString(node.operatorToken.kind) : undefined;
    if (/^(?:\?\?|\|\|)?=$/.test(operator ?? "")) {
      const { left, right } = node as ts.BinaryExpression;
      return this.#assign(left, this.evaluate(right, scope), scope);
    }
    const isBranch = ts.isConditionalExpression(node) || /^(?:&&|\|\||\?\?)$/.test(operator ?? "");
    const parts: Value[] = [];
    const visit = (child: ts.Node): void => {
      if (ts.isExpression(child) && !ts.isTypeNode(child)) parts.push(this.evaluate(child, scope));
      else if (ts.isTemplateSpan(child)) visit(child.expression);
      else this.#run(child, scope);
    };
    this.during({ isSure: this.moment.isSure && !isBranch }, () => ts.forEachChild(node, visit));
    return this.fresh({ node, shape: `(${node.getText()})`, parts });
  }

  /** A spread of a list that is written out gives its items. */
  protected evaluateAll(nodes: readonly ts.Expression[], scope: Scope): Value[] {
    return nodes.flatMap((node) => {
      const value = this.evaluate(ts.isSpreadElement(node) ? node.expression : node, scope);
      if (!ts.isSpreadElement(node)) return [value];
      return value.shape === "[]" ? value.parts : [this.fresh({ node, shape: "...", parts: [value] })];
    });
  }

  protected keyOf(access: ts.PropertyAccessExpression | ts.ElementAccessExpression, scope: Scope): string {
    if (ts.isPropertyAccessExpression(access)) return access.name.text;
    const key = this.evaluate(access.argumentExpression, scope);
    return key.isPrimitive ? key.shape!.replaceAll('"', "") : (accessedName(access) ?? `[${key.key ?? ""}]`);
  }

  protected read(owner: Value, access: ts.PropertyAccessExpression | ts.ElementAccessExpression, scope: Scope): Value {
    const key = this.keyOf(access, scope);
    this.listener?.read?.(owner, key, access, this.moment);
    return owner.member(key);
  }

  #assign(given: ts.Expression, value: Value, scope: Scope): Value {
    const target = unwrap(given);
    if (ts.isIdentifier(target)) {
      let top = scope;
      while (top.outer) top = top.outer;
      (holderOf(scope, target.text) ?? top).variables.set(target.text, value);
    } else if (isAccess(target)) this.evaluate(target.expression, scope).members.set(this.keyOf(target, scope), value);
    else if (ts.isArrayLiteralExpression(target))
      target.elements.forEach((element, index) => this.#assign(element, value.member(String(index)), scope));
    else if (ts.isObjectLiteralExpression(target)) {
      for (const member of target.properties) {
        const inner = ts.isPropertyAssignment(member) ? member.initializer : (member.name as ts.Identifier | undefined);
        if (inner) this.#assign(inner, value.member(propertyName(member) ?? ""), scope);
      }
    }
    return value;
  }

  #closure(node: ts.SignatureDeclaration, scope: Scope): Value {
    const value = this.fresh({ node, scope });
    if (!this.#entered.has(node) && !this.moment.visit) this.unentered.set(node, value);
    return value;
  }

  #list(parts: Value[], node?: ts.Node): Value {
    const members = new Map(parts.map((item, index) => [String(index), item]));
    return this.fresh({ node, parts, members, shape: parts.some(({ shape }) => shape === "...") ? "[...]" : "[]" });
  }

  #object(node: ts.ObjectLiteralExpression, scope: Scope): Value {
    const members = new Map<string, Value>();
    for (const member of node.properties) {
      const key = propertyName(member) ?? member.name?.getText() ?? `...${members.size}`;
      if (ts.isFunctionLike(member)) members.set(key, this.#closure(member, scope));
      else if (ts.isPropertyAssignment(member)) members.set(key, this.evaluate(member.initializer, scope));
      else if (ts.isShorthandPropertyAssignment(member)) members.set(key, this.evaluate(member.name, scope));
      else {
        const spread = this.evaluate(member.expression, scope);
        for (const entry of spread.shape?.startsWith("{") ? spread.members : [[key, spread] as const])
          members.set(entry[0], entry[1]);
      }
    }
    const keys = [...members.keys()].sort();
    return this.fresh({ node, members, shape: `{${keys.join()}}`, parts: keys.map((key) => members.get(key)!) });
  }
}

function primitiveShape(node: ts.Expression): string | undefined {
  if (ts.isStringLiteralLike(node)) return JSON.stringify(node.text);
  if (ts.isNumericLiteral(node) || ts.isBigIntLiteral(node)) return node.text;
  if (ts.isIdentifier(node)) return node.text === "undefined" ? node.text : undefined;
  const isNegative = ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken;
  if (isNegative && ts.isNumericLiteral(node.operand)) return `-${node.operand.text}`;
  const keyword = ts.tokenToString(node.kind) ?? "";
  return /^(?:true|false|null)$/.test(keyword) ? keyword : undefined;
}
