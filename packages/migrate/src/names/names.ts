import ts from "typescript";
import { findPassedOn } from "./re-exports.ts";
import { findUses, type Reference, symbolOf, type Uses } from "./references.ts";
import { accessedName, findAll, isAccess, propertyName, returnedBy, unwrap } from "./syntax.ts";

/** Where a value comes from: a library's function that made it, or a library's type that it is declared with. */
export interface Origin {
  reference: Reference;
  /** The way from there: property names, and `()` for a call. It is empty for the library's own result. */
  path: string[];
}

/** Goes on to a node, and says whether that led to an origin. */
type Follow = (node: ts.Node, path: string[]) => boolean;

const CALL = "()";
const COMPUTED = "[]";
const LONGEST_PATH = 12;

/**
 * What the names of a program mean, as far as the libraries go. It needs none of them to be installed.
 *
 * @example
 * names.originOf(usersDotFind); // { reference: the `mock` of `users = mock<Users>()`, path: ["find"] }
 */
export class Names {
  readonly #checker: ts.TypeChecker;
  readonly #modules: readonly string[];
  readonly #uses = new Map<ts.SourceFile, Uses>();
  readonly #assignments = new Map<ts.SourceFile, ts.BinaryExpression[]>();

  constructor(checker: ts.TypeChecker, modules: readonly string[]) {
    this.#checker = checker;
    this.#modules = modules;
  }

  usesIn(source: ts.SourceFile): Uses {
    let uses = this.#uses.get(source);
    if (!uses) {
      uses = findUses(source, this.#checker, this.#modules, (specifier, name) =>
        findPassedOn(specifier, name, this.#checker, this.#modules),
      );
      this.#uses.set(source, uses);
    }
    return uses;
  }

  /** The library's export that a node names, in any file. */
  referenceAt(node: ts.Node): Reference | undefined {
    const source = node.getSourceFile();
    return source.isDeclarationFile ? undefined : this.usesIn(source).byNode.get(unwrap(node as ts.Expression));
  }

  /** The library's function that an expression is a direct call of. */
  calleeOf(node: ts.Expression): Reference | undefined {
    const call = unwrap(node);
    return ts.isCallExpression(call) ? this.referenceAt(call.expression) : undefined;
  }

  /** The identifiers that mean the same variable as this one, in its file, less the declaration's own. */
  usesOf(name: ts.Identifier): ts.Identifier[] {
    const symbol = symbolOf(name, this.#checker);
    const declared = symbol?.declarations?.map(ts.getNameOfDeclaration);
    const all = this.usesIn(name.getSourceFile()).identifiers.get(name.text) ?? [];
    return all.filter((node) => !declared?.includes(node) && symbolOf(node, this.#checker) === symbol);
  }

  /** What a variable or a property is given, at its declaration or later, in whichever file declares it. */
  valuesOf(node: ts.Expression): ts.Expression[] {
    const symbol = this.#targetOf(node);
    return (symbol?.declarations ?? []).flatMap((declaration) => [
      ...initialValueOf(declaration),
      ...this.#assignedTo(declaration, symbol!),
    ]);
  }

  /** The first of `originsOf`. */
  originOf(node: ts.Expression): Origin | undefined {
    return this.originsOf(node)[0];
  }

  /** Follows a value back through variables, properties, helpers' results, parameters and imports. Makers come first. */
  originsOf(node: ts.Expression): Origin[] {
    const origins: Origin[] = [];
    const seen = new Map<ts.Node, Set<string>>();
    const follow: Follow = (from, path) => {
      const paths = seen.get(from) ?? new Set();
      if (paths.has(path.join()) || path.length > LONGEST_PATH) return false;
      const known = origins.length;
      seen.set(from, paths.add(path.join()));
      const reference = this.referenceAt(ts.isTypeReferenceNode(from) ? from.typeName : from);
      if (reference) origins.push({ reference, path: !reference.isType && path[0] === CALL ? path.slice(1) : path });
      else this.#step(from, path, follow);
      return origins.length > known;
    };
    follow(node, []);
    return origins.sort((a, b) => Number(a.reference.isType) - Number(b.reference.isType));
  }

  #step(from: ts.Node, path: string[], follow: Follow): void {
    const [next, ...rest] = path;
    const followAll = (nodes: readonly (ts.Node | undefined)[], onward = path): void =>
      nodes.forEach((node) => node && follow(node, onward));
    if (ts.isAssertionExpression(from)) followAll([from.expression, from.type]);
    else if (unwrap(from as ts.Expression) !== from || ts.isAwaitExpression(from))
      follow((from as ts.AwaitExpression).expression, path);
    else if (ts.isConditionalExpression(from)) followAll([from.whenTrue, from.whenFalse]);
    else if (ts.isBinaryExpression(from)) followAll([from.left, from.right]);
    else if (ts.isCallExpression(from)) follow(from.expression, [CALL, ...path]);
    else if (ts.isArrayLiteralExpression(from)) followAll(next === undefined ? [] : from.elements, rest);
    else if (ts.isUnionTypeNode(from) || ts.isIntersectionTypeNode(from)) followAll(from.types);
    else if (ts.isTypeReferenceNode(from)) this.#stepToDeclarations(from.typeName, path, follow);
    else if (ts.isIdentifier(from)) this.#stepToDeclarations(from, path, follow);
    else if (isAccess(from)) {
      // To find a property's declaration the compiler must work out types, which is most of the command's time.
      if (!follow(from.expression, [accessedName(from) ?? COMPUTED, ...path]))
        this.#stepToDeclarations(from, path, follow);
    } else if (ts.isObjectLiteralExpression(from)) {
      for (const member of from.properties) {
        if (ts.isSpreadAssignment(member)) follow(member.expression, path);
        else if (next === propertyName(member))
          followAll(ts.isFunctionLike(member) ? [member] : initialValueOf(member), rest);
      }
    } else if (ts.isFunctionLike(from) && next === CALL) {
      followAll([...returnedBy(from as ts.FunctionLikeDeclaration), from.type], rest);
    }
  }

  #stepToDeclarations(name: ts.Node, path: string[], follow: Follow): void {
    const symbol = this.#targetOf(name);
    for (const declaration of symbol?.declarations ?? []) {
      if (declaration.getSourceFile().isDeclarationFile) continue;
      const given = [
        ...initialValueOf(declaration),
        ...this.#assignedTo(declaration, symbol!),
        ...this.#passedAs(declaration),
      ];
      for (const value of given) follow(value, path);
      const { type } = declaration as { type?: ts.TypeNode };
      if (ts.isFunctionLike(declaration)) follow(declaration, path);
      else if (type) follow(type, path);
      const steps = [...path];
      let holder: ts.Node = declaration;
      for (; ts.isBindingElement(holder); holder = holder.parent.parent)
        steps.unshift(propertyName({ name: holder.propertyName ?? holder.name }) ?? COMPUTED);
      if (holder !== declaration) for (const value of initialValueOf(holder)) follow(value, steps);
    }
  }

  #targetOf(node: ts.Node): ts.Symbol | undefined {
    const symbol = symbolOf(node, this.#checker);
    return symbol && symbol.flags & ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(symbol) : symbol;
  }

  #assignedTo(declaration: ts.Declaration, symbol: ts.Symbol): ts.Expression[] {
    const source = declaration.getSourceFile();
    if (source.isDeclarationFile) return [];
    if (!this.#assignments.has(source)) this.#assignments.set(source, findAll(source, isAssignment));
    const nameOf = (target: ts.Node): string | undefined =>
      isAccess(target) ? accessedName(target) : propertyName({ name: target });
    return this.#assignments
      .get(source)!
      .filter(({ left }) => nameOf(left) === symbol.name && this.#targetOf(left)?.declarations?.includes(declaration))
      .map(({ right }) => right);
  }

  /** The arguments that a named function's own file passes for one of its parameters. */
  #passedAs(parameter: ts.Declaration): ts.Expression[] {
    if (!ts.isParameter(parameter)) return [];
    const owner = parameter.parent;
    const name = ts.isVariableDeclaration(owner.parent) ? owner.parent.name : owner.name;
    if (!name || !ts.isIdentifier(name)) return [];
    return this.usesOf(name).flatMap((use) =>
      ts.isCallExpression(use.parent) && use.parent.expression === use
        ? (use.parent.arguments[owner.parameters.indexOf(parameter)] ?? [])
        : [],
    );
  }
}

function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && /^(?:\?\?|\|\|)?=$/.test(ts.tokenToString(node.operatorToken.kind) ?? "");
}

function initialValueOf(declaration: ts.Node): ts.Expression[] {
  if (ts.isShorthandPropertyAssignment(declaration)) return [declaration.name];
  if (ts.isExportAssignment(declaration)) return [declaration.expression];
  const { initializer } = declaration as { initializer?: ts.Expression };
  return initializer ? [initializer] : [];
}
