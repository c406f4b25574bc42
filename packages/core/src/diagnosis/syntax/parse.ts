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
}

/** What `parseFile` adds to each node. */
export interface Links {
  parent: Node;
  file: SourceFile;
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
  ..."parent file loc extra typeAnnotation returnType typeParameters typeArguments".split(" "),
  ..."superTypeParameters implements".split(" "),
]);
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
      return linked({ path, text, program, names: new Map(), scopes: new Map() });
    } catch {
      // Try the next dialect.
    }
  }
  return undefined;
}

function linked(file: SourceFile): SourceFile {
  const waiting: Node[] = [file.program];
  for (let node; (node = waiting.pop());) {
    (node as Node & Links).file = file;
    if (node.type === "Identifier" || node.type === "JSXIdentifier") {
      const named = file.names.get(node.name);
      if (named) named.push(node);
      else file.names.set(node.name, [node]);
    }
    for (const child of childrenOf(node).reverse()) {
      (child as Node & Links).parent = node;
      waiting.push(child);
    }
  }
  return file;
}

/** The nodes directly inside one, without types. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  if (TYPE_DECLARATIONS.has(node.type)) return children;
  for (const key in node) {
    const value = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
    if (typeof value !== "object" || !value || NOT_CHILDREN.has(key)) continue;
    if (!Array.isArray(value)) children.push(value);
    else for (const item of value) if (item) children.push(item);
  }
  return children;
}

/** Parses one expression, such as a line of advice. */
export function expressionOf(code: string): Expression | undefined {
  try {
    return parseExpression(code);
  } catch {
    return undefined;
  }
}
