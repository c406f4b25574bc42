// Goes through a test file as its runner would, into its helpers, without running any of it.

import ts from "typescript";
import { isAccess, propertyName, unwrap } from "../names/syntax.ts";
import type { TestFile } from "../transformer.ts";
import { Evaluator } from "./evaluator.ts";
import { declarationOf, isHelper, requiredBy, sourceOf } from "./helpers.ts";
import type { Listener, Step } from "./step.ts";
import { emptySuite, type Job, roleOf, runSuite, type Suite } from "./suites.ts";
import { areSameValues, holderOf, pathTo, type Scope, scopeIn, Value } from "./values.ts";

/** Functions that give back what they are given, of the runners, the old libraries and Stubito. */
const GIVES_ARGUMENT = /^(?:mocked|mockedFn|mockFn|instance|spy)$/;
/** Functions that give the same thing for the same arguments, as a container's do. */
const LOOKS_UP = /^(?:get|inject|resolve|require|requireMock|importMock)$/;
const LOOPS = /^(?:forEach|map|flatMap)$/;
/** Methods whose callback is an answer or a predicate, which runs at some later call. */
const KEEPS_CALLBACK = /^(?:fn|mock\w+|default\w+|then[A-Z]\w+|allArgs|calledWith|expectCalledWith)$/;

/**
 * Tells a listener of each call, in the order of a run. A hook's calls are told again for each test.
 *
 * @example
 * walk(file, { step: ({ method, receiver }) => method === "mockReset" && stubs.delete(receiver) });
 */
export function walk(file: TestFile, listener: Listener): void {
  new Walk(file, listener).start();
}

class Walk extends Evaluator {
  readonly #file: TestFile;
  readonly #globals = new Map<unknown, Value>();
  readonly #modules = new Map<ts.SourceFile, Scope>();
  readonly #lookups = new Map<Value, Value[]>();
  #suite: Suite = emptySuite();
  #tests = 0;

  constructor(file: TestFile, listener: Listener) {
    super();
    this.#file = file;
    this.listener = listener;
  }

  start(): void {
    const listener = this.listener!;
    this.#module(this.#file.source);
    runSuite(this.#suite, {
      run: (job, phase) => this.during({ phase }, job),
      asTest: (work) => {
        const test = ++this.#tests;
        listener.startTest?.(test);
        this.during({ test }, work);
        listener.endTest?.(test);
      },
    });
    for (const value of this.unentered.values())
      this.during({ test: ++this.#tests, phase: "uncalled" }, () => this.enter(value, []));
  }

  #module(source: ts.SourceFile, from?: ts.Node): Scope {
    if (!this.#modules.has(source)) {
      const scope = scopeIn(undefined);
      this.#modules.set(source, scope);
      const visit = this.moment.visit ?? (from && { from });
      this.during({ visit, test: undefined }, () => this.runAll(source.statements, scope));
    }
    return this.#modules.get(source)!;
  }

  protected global(name: string, identity: unknown = name): Value {
    if (!this.#globals.has(identity)) this.#globals.set(identity, new Value(undefined, { key: name }));
    return this.#globals.get(identity)!;
  }

  protected load(statement: ts.Statement, scope: Scope): boolean {
    const [variable, more] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
    const isImport = ts.isImportDeclaration(statement);
    const specifier = isImport ? statement.moduleSpecifier : !more && requiredBy(variable?.initializer);
    if (!specifier) return false;
    const source = sourceOf(this.#file, specifier);
    const exported = source && isHelper(this.#file, source) ? this.#module(source, statement) : undefined;
    const whole = this.global("", source ?? specifier.getText().slice(1, -1) + "/");
    for (const [name, value] of exported?.variables ?? []) whole.members.set(name, value);
    const declare = (name: ts.Identifier, key: string): void => {
      const declaration = source && !source.isDeclarationFile ? declarationOf(this.#file, name) : undefined;
      const home = declaration?.getSourceFile();
      const inHelper = home && home !== statement.getSourceFile() && isHelper(this.#file, home);
      const own = (declaration && propertyName(declaration as ts.NamedDeclaration)) ?? "default";
      const known = inHelper ? this.#module(home, statement).variables.get(own) : exported?.variables.get(key);
      // An import keeps no owner, so that the runner's `test` is the same to a walk as the global one.
      if (!whole.members.has(key)) whole.members.set(key, new Value(undefined, { key }));
      scope.variables.set(name.text, known ?? whole.members.get(key)!);
    };
    const clause = isImport ? statement.importClause : undefined;
    const names = isImport ? clause?.namedBindings : variable!.name;
    if (clause?.name) declare(clause.name, "default");
    if (!names || ts.isArrayBindingPattern(names)) return true;
    if (ts.isIdentifier(names)) scope.variables.set(names.text, whole);
    else if (ts.isNamespaceImport(names)) scope.variables.set(names.name.text, whole);
    else
      for (const { name, propertyName: key } of names.elements)
        if (ts.isIdentifier(name)) declare(name, propertyName({ name: key ?? name }) ?? "");
    return true;
  }

  protected call(call: ts.CallExpression, scope: Scope): Value {
    const target = unwrap(call.expression);
    const receiver = isAccess(target) ? this.evaluate(target.expression, scope) : undefined;
    const method = isAccess(target) ? this.keyOf(target, scope) : undefined;
    const callee = receiver ? receiver.member(method!) : this.evaluate(target, scope);
    const args = this.evaluateAll(call.arguments, scope);
    const made = this.fresh({ node: call, shape: "()", callee, parts: args });
    const { listener } = this;
    if (listener && this.#register(call, callee, args, scope)) return made;
    const returned = listener && callee.scope && this.#enterFrom(call, callee, args);
    if (returned) {
      returned.helperArgs ??= args;
      return returned;
    }
    const reference = this.#file.names.referenceAt(call.expression);
    const name = reference?.name ?? method ?? callee.key ?? "";
    const result = this.#resultOf(name, receiver, made);
    if (!listener) return result;
    const step = this.#stepAt(call, scope, { callee, method, receiver, args, result });
    listener.step(step);
    for (const callback of reference || KEEPS_CALLBACK.test(name) ? [] : args.filter((one) => one.scope)) {
      if (LOOPS.test(name)) for (const item of this.roundsOf(receiver)) this.#enterFrom(call, callback, [item]);
      else this.during({ isSure: this.moment.isSure && name === "expect" }, () => this.#enterFrom(call, callback, []));
    }
    return step.result;
  }

  #stepAt(
    call: ts.CallExpression,
    scope: Scope,
    facts: Pick<Step, "callee" | "method" | "receiver" | "args" | "result">,
  ): Step {
    const valueOf = (expression: ts.Expression): Value => {
      const { listener } = this;
      this.listener = undefined;
      const value = this.evaluate(expression, scope);
      this.listener = listener;
      return value;
    };
    const valueAt = (path: string): Value => {
      const [name = "", ...keys] = path.split(".");
      return keys.reduce(
        (owner, key) => owner.member(key),
        holderOf(scope, name)?.variables.get(name) ?? this.global(name),
      );
    };
    const place = this.moment.visit?.from ?? call;
    const { test, phase, isSure, visit } = this.moment;
    const { callee, method, receiver, args, result } = facts;
    return {
      test,
      phase,
      isSure,
      visit,
      callee,
      method,
      receiver,
      args,
      result,
      call,
      place,
      valueOf,
      valueAt,
      pathTo: (value) => pathTo(value, scope),
    };
  }

  #enterFrom(from: ts.Node, callee: Value, args: Value[]): Value | undefined {
    const isOwn = callee.node!.getSourceFile() === this.#file.source;
    const visit = isOwn ? undefined : (this.moment.visit ?? { from });
    return this.during({ visit }, () => this.enter(callee, args));
  }

  #resultOf(name: string, receiver: Value | undefined, made: Value): Value {
    const [first, second] = made.parts;
    if (first && GIVES_ARGUMENT.test(name)) return first;
    if (name === "spyOn" && first && second?.isPrimitive) return first.member(second.shape!.replaceAll('"', ""));
    if (receiver && /^mock[A-Z]/.test(name) && !/^mock(?:Deep|Fn)$/.test(name)) return receiver;
    if (/^(?:mock|mockDeep|createMock)$/.test(name))
      for (const values of made.parts) for (const [key, value] of values.members) made.members.set(key, value);
    if (!LOOKS_UP.test(name)) return made;
    const earlier = this.#lookups.get(made.callee!) ?? [];
    const same = earlier.find(({ parts }) => areSameValues(parts, made.parts));
    if (!same) this.#lookups.set(made.callee!, [...earlier, made]);
    return same ?? made;
  }

  /** Takes down a `describe`, a hook or a test, and says whether the call was one. */
  #register(call: ts.CallExpression, callee: Value, args: Value[], scope: Scope): boolean {
    const role = this.moment.phase === "load" ? roleOf(callee) : undefined;
    const isHook = role !== undefined && /^(?:before|after)/.test(role);
    const body = args.find((one) => one.scope) ?? (isHook ? args[0] : undefined);
    if (!role || !body) return false;
    const from = this.moment.visit?.from ?? call;
    const jobFor = (row: Value[]): Job => {
      if (body.scope) return () => void this.#enterFrom(from, body, row);
      // As in `afterEach(jest.resetAllMocks)`, the hook is the call.
      const facts = { callee: body, method: body.key, receiver: body.owner, args: [], result: this.fresh() };
      const { visit } = this.moment;
      return () => this.during({ visit }, () => this.listener!.step(this.#stepAt(call, scope, facts)));
    };
    const table = /^(?:each|for)$/.test(callee.callee?.key ?? "") ? this.roundsOf(callee.parts[0]) : undefined;
    const jobs = table?.map((row) => jobFor(row.shape === "[]" ? row.parts : [row])) ?? [jobFor([])];
    const outer = this.#suite;
    for (const job of role === "skipped" ? [] : jobs) {
      if (role === "test") outer.children.push(job);
      else if (role !== "suite") outer.hooks[role as keyof Suite["hooks"]].push(job);
      else {
        outer.children.push((this.#suite = emptySuite()));
        job();
        this.#suite = outer;
      }
    }
    return true;
  }
}
