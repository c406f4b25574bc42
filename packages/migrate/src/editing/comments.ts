import ts from "typescript";

/** The comments that lie wholly between two positions. Only the parser can tell one from the inside of a string. */
export function commentsBetween(source: ts.SourceFile, start: number, end: number): ts.CommentRange[] {
  if (!/\/[/*]/.test(source.text.slice(start, end))) return [];
  const found = new Map<number, ts.CommentRange>();
  const visit = (node: ts.Node): void => {
    if (node.end < start || node.pos > end || ts.isJSDoc(node) || ts.isJsxText(node)) return;
    const ranges = [ts.getTrailingCommentRanges, ts.getLeadingCommentRanges].flatMap(
      (find) => find(source.text, node.pos) ?? [],
    );
    for (const range of ranges) if (range.pos >= start && range.end <= end) found.set(range.pos, range);
    node.getChildren(source).forEach(visit);
  };
  visit(source);
  return [...found.values()].sort((a, b) => a.pos - b.pos);
}
