import { parse, parseExpression, type ParserOptions, type ParserPlugin } from "@babel/parser";
import type { Expression, Node, Program } from "@babel/types";

/** A parsed file. */
export interface SourceFile {
  path: string;
  text: string;
  program: Program;
  /** The identifiers outside types, by name, in source order. */
  names: Map<string, Node[]>;
  /** The names that each block or function declares. It is filled on demand. */
  scopes: Map<Node, Map<string, Node>>;
  /** The variable that each identifier names, and the identifiers that name each variable. Also filled on demand. */
  variables: Map<Node, Node | undefined>;
  mentions: Map<Node, Node[]>;
}

/** What `parseFile` adds to each node. */
export interface Links {
  parent: Node;
  file: SourceFile;
  /** The nodes directly inside it, without types. */
  inner: readonly Node[];
}

const OPTIONS: ParserOptions = {
  sourceType: "module",
  errorRecovery: true,
  attachComment: false,
  allowReturnOutsideFunction: true,
  allowUndeclaredExports: true,
};
const PROPOSALS: ParserPlugin[] = ["decoratorAutoAccessors", "deprecatedImportAssert", "exportDefaultFrom"];
const NOT_CHILDREN = new Set([
  ..."type start end range parent loc extra typeAnnotation returnType typeParameters typeArguments".split(" "),
  ..."superTypeParameters implements".split(" "),
]);
const NONE: readonly Node[] = [];
const TYPE_DECLARATIONS = new Set(["TSInterfaceDeclaration", "TSTypeAliasDeclaration", "TSDeclareFunction"]);

/** The dialects that a file may be in, likeliest first. `<T>x` is a cast in a .ts file and a tag elsewhere. */
function dialectsOf(path: string): ParserPlugin[][] {
  const languages: ParserPlugin[][] = /\.[cm]?ts$/.test(path)
    ? [["typescript"]]
    : path.endsWith(".tsx")
      ? [["typescript", "jsx"]]
      : [["jsx"], ["jsx", "flow"]];
  return (["decorators-legacy", "decorators"] as const).flatMap((decorators) =>
    languages.map((language) => [...language, decorators, ...PROPOSALS]),
  );
}

/** Parses a file, or gives `undefined` if no dialect fits. */
export function parseFile(path: string, text: string): SourceFile | undefined {
  for (const plugins of dialectsOf(path)) {
    try {
      const { program } = parse(text, { ...OPTIONS, plugins });
      return linked({
        path,
        text,
        program,
        names: new Map(),
        scopes: new Map(),
        variables: new Map(),
        mentions: new Map(),
      });
    } catch {
      // Try the next dialect.
    }
  }
  return undefined;
}

function linked(file: SourceFile): SourceFile {
  const waiting = [file.program as Node as Node & Links];
  for (let node; (node = waiting.pop());) {
    if (node.type === "Identifier" || node.type === "JSXIdentifier") {
      if (!file.names.get(node.name)?.push(node)) file.names.set(node.name, [node]);
      node.inner = NONE;
    } else node.inner = TYPE_DECLARATIONS.has(node.type) || "raw" in (node.extra ?? NONE) ? NONE : nodesUnder(node);
    node.file = file;
    for (let index = node.inner.length - 1; index >= 0; index--) {
      const child = node.inner[index] as Node & Links;
      child.parent = node;
      waiting.push(child);
    }
  }
  return file;
}

function nodesUnder(node: Node): Node[] {
  const children: Node[] = [];
  for (const key of Object.keys(node)) {
    const value = NOT_CHILDREN.has(key) || (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
    if (typeof value !== "object" || !value) continue;
    if (!Array.isArray(value)) children.push(value);
    else for (const item of value) if (item) children.push(item);
  }
  return children;
}

/** The nodes directly inside one, without types. */
export function childrenOf(node: Node): readonly Node[] {
  return (node as Node & Links).inner;
}

/** Parses one expression, such as a line of advice. */
export function expressionOf(code: string): Expression | undefined {
  try {
    return parseExpression(code);
  } catch {
    return undefined;
  }
}
