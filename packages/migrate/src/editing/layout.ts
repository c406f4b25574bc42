import ts from "typescript";

/** How a file is written, so that new code can look the same. */
export interface Layout {
  lineEnd: string;
  /** `;`, or nothing in a file that goes without. */
  semicolon: string;
  /** A string literal in the file's quotes. */
  quote(text: string): string;
  /** The white space that starts a node's line. */
  indentOf(node: ts.Node): string;
}

/** Reads a file's habits from its first line end, its first string and its first simple statement. */
export function layoutOf(source: ts.SourceFile): Layout {
  const { text } = source;
  const first = (test: (node: ts.Node) => boolean, node: ts.Node = source): ts.Node | undefined =>
    test(node) ? node : ts.forEachChild(node, (child) => first(test, child));
  const mark = first((node) => ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent))?.getText()[0] ?? '"';
  const statement = first(
    (node) => ts.isImportDeclaration(node) || ts.isVariableStatement(node) || ts.isExpressionStatement(node),
  );
  return {
    lineEnd: /\r\n|\n|\r/.exec(text)?.[0] ?? "\n",
    semicolon: statement && text[statement.end - 1] !== ";" ? "" : ";",
    quote: (content) =>
      mark + JSON.stringify(content).slice(1, -1).replaceAll('\\"', '"').replaceAll(mark, `\\${mark}`) + mark,
    indentOf(node) {
      const start = node.getStart();
      const { character } = source.getLineAndCharacterOfPosition(start);
      return /^[ \t]*/.exec(text.slice(start - character, start))![0];
    },
  };
}
