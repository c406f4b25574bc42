import ts from "typescript";

/** Whether a node only wraps an expression, and changes nothing at run time. */
function isWrapper(node: ts.Node): node is ts.Expression & { expression: ts.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

/** The expression inside parentheses, casts and `!`. */
export function unwrap(node: ts.Expression): ts.Expression {
  return isWrapper(node) ? unwrap(node.expression) : node;
}

/** The node with the parentheses, casts and `!` around it. */
export function outermost(node: ts.Node): ts.Node {
  return isWrapper(node.parent) && node.parent.expression === node ? outermost(node.parent) : node;
}

/** The call of which a node is the callee. */
export function callOf(callee: ts.Node): ts.CallExpression | undefined {
  const node = outermost(callee);
  return ts.isCallExpression(node.parent) && node.parent.expression === node ? node.parent : undefined;
}

/** `object.name` or `object["name"]`. */
export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** Whether a node reads a property. */
export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** Whether an expression is a name or a path of names, which `typeof` takes in a type. */
export function isName(node: ts.Expression): boolean {
  return (
    ts.isIdentifier(node) ||
    node.kind === ts.SyntaxKind.ThisKeyword ||
    (ts.isPropertyAccessExpression(node) && isName(node.expression))
  );
}

/** The name that an access reads, unless it is computed. */
export function accessedName(access: Access): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  return ts.isStringLiteralLike(access.argumentExpression) ? access.argumentExpression.text : undefined;
}

/** The access of which a node is the object. */
export function accessOn(object: ts.Node): Access | undefined {
  const node = outermost(object);
  return isAccess(node.parent) && node.parent.expression === node ? node.parent : undefined;
}

/** One `.name(…)` of a chain. */
export interface Link {
  name: string;
  access: Access;
  call: ts.CallExpression;
}

/** The method calls that follow a node: for `a` in `a.b(1).c()`, `b` and `c`. */
export function chainAfter(node: ts.Node): Link[] {
  const access = accessOn(node);
  const name = access && accessedName(access);
  const call = access && callOf(access);
  return call && name !== undefined ? [{ name, access, call }, ...chainAfter(call)] : [];
}

/** Whether nothing takes an expression's value. */
export function isDiscarded(expression: ts.Node): boolean {
  const { parent } = outermost(expression);
  return ts.isExpressionStatement(parent) || ts.isVoidExpression(parent);
}

/** The name of a property or of a member of a literal, unless it is computed. */
export function propertyName({ name }: { name?: ts.Node | undefined }): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name))
    ? name.text
    : undefined;
}

/** Every node under a root that passes a test, in order. */
export function findAll<Found extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is Found): Found[] {
  const found: Found[] = [];
  const visit = (node: ts.Node): void => {
    if (test(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}

/** Whether two nodes are the same code, whatever their white space. */
export function isSameText(a: ts.Node, b: ts.Node): boolean {
  const tokensOf = (node: ts.Node): string =>
    node.getChildCount() === 0 ? node.getText() : node.getChildren().map(tokensOf).join("");
  return a.getText() === b.getText() || tokensOf(a) === tokensOf(b);
}

/** Whether a node is a string, a number or another primitive that is written out. */
export function isPrimitiveLiteral(given: ts.Expression): boolean {
  const node = unwrap(given);
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  if (ts.isLiteralExpression(node)) return !ts.isRegularExpressionLiteral(node);
  return ts.isToken(node) && /^(?:true|false|null|undefined)$/.test(node.getText());
}

/** Whether one node is, or lies inside, another. */
export function isWithin(node: ts.Node, outer: ts.Node): boolean {
  return node.pos >= outer.pos && node.end <= outer.end;
}

/** The expressions that a function returns. */
export function returnedBy({ body }: ts.FunctionLikeDeclaration): ts.Expression[] {
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  const results: ts.Expression[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isReturnStatement(node) && node.expression) results.push(node.expression);
    else if (!ts.isFunctionLike(node)) ts.forEachChild(node, visit);
  };
  visit(body);
  return results;
}
