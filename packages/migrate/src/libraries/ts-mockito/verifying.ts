import ts from "typescript";
import type { Part } from "../../editing/edits.ts";
import { replaceByStatements, standsAlone } from "../../editing/statements.ts";
import type { Reference } from "../../names/references.ts";
import { chainAfter, isDiscarded, isSameText, type Link } from "../../names/syntax.ts";
import type { TestFile } from "../../transformer.ts";
import { rootOf } from "../called-with/chains.ts";
import { DIFFERENT } from "../differences.ts";
import { keepArguments } from "./arguments.ts";
import { getterOf, NOT_A_CALL, type Wanted, wantedIn } from "./wanted.ts";

const MODES = new Map<string, [mode: string, count?: string] | undefined>([
  ["once", undefined],
  ["called", ["atLeastOnce"]],
  ["never", ["never"]],
  ["twice", ["times", "2"]],
  ["thrice", ["times", "3"]],
  ["times", ["times"]],
  ["atLeast", ["atLeast"]],
  ["atMost", ["atMost"]],
]);

/** `verify(mock.member(args)).mode()` becomes `verify(mock, mode()).member(args)`. */
export function rewriteVerify(file: TestFile, { call, node }: Reference): void {
  const wanted = wantedIn(call?.arguments[0]);
  const [link] = call ? chainAfter(call) : [];
  const shape = "Write verify(mock, mode).member(…) in one piece.";
  if (!call || !wanted) return file.leave(node, `${NOT_A_CALL}. ${shape}`);
  if (link?.name === "calledBefore" || link?.name === "calledAfter") return rewriteOrder(file, wanted, link);
  if (!link && isDiscarded(call))
    return file.leave(
      node,
      "This has no count, so it has never checked anything. Write verify(mock).member(…), or remove it.",
    );
  if (!link || !MODES.has(link.name)) return file.leave(node, `The count does not follow here. ${shape}`);
  file.note(DIFFERENT.atCall);
  const [name, count] = MODES.get(link.name) ?? [];
  const mode: Part[] = name ? [", ", file.use(name, node), "(", count ?? link.call.arguments[0] ?? "", ")"] : [];
  file.edits.replace(
    link.call,
    file.use("verify", node),
    ...checkOf(file, wanted, mode, /^(?:never|atMost|times)$/.test(link.name)),
  );
}

/** All that follows `verify`. */
function checkOf(file: TestFile, wanted: Wanted, mode: Part[], wantsFew = false): Part[] {
  const { mock, access, call } = wanted;
  if (!call) return ["(", ...getterOf(file, wanted), ...mode, ")()"];
  keepArguments(file, wanted, wantsFew);
  if (call.expression !== access && !ts.isNonNullExpression(call.expression))
    return ["(", call.expression, ...mode, ")", [call.expression.end, call.end]];
  const target = ts.isParenthesizedExpression(mock) ? mock.expression : mock;
  return ["(", target, ...mode, ")", [mock.end, call.end]];
}

/** ts-mockito compares the first matching call of each, which is what the mode `first()` takes. */
function rewriteOrder(file: TestFile, wanted: Wanted, link: Link): void {
  const other = wantedIn(link.call.arguments[0]);
  const both = other && (link.name === "calledBefore" ? [wanted, other] : [other, wanted]);
  if (!both || !standsAlone(link.call) || !both.every((one) => one.call && rootOf(one.mock)))
    return file.leave(
      link.call,
      "Write const order = inOrder(…), and order.verify(mock, first()).member(…) for each call.",
    );
  if (link.name === "calledAfter" && mayBeOneCall(file, wanted, other))
    file.leave(
      link.call,
      "Both of these may be one call, which ts-mockito took to be after itself. Check what is meant.",
    );
  const order = orderName(file, link.call);
  const mocks = new Set(both.map(({ mock }) => mock.getText()));
  replaceByStatements(file, link.call, [
    [`const ${order} = ${file.use("inOrder", link.call)}(${[...mocks].join(", ")})`],
    ...both.map((one) => [`${order}.verify`, ...checkOf(file, one, [`, ${file.use("first", link.call)}()`])]),
  ]);
}

function mayBeOneCall({ names }: TestFile, one: Wanted, other: Wanted): boolean {
  const [a, b] = [one.call!.arguments, other.call!.arguments];
  const isOpen = (node: ts.Expression): boolean =>
    !/^(?:|deepEqual|strictEqual)$/.test(names.calleeOf(node)?.name ?? "");
  const mayBoth = (node: ts.Expression, index: number): boolean =>
    isOpen(node) || isOpen(b[index]!) || isSameText(node, b[index]!);
  return isSameText(one.access, other.access) && a.length === b.length && a.every(mayBoth);
}

/** Each function starts again at `order`, so that the numbers do not climb through the file. */
function orderName(file: TestFile, call: ts.Node): string {
  const ownerOf = (node: ts.Node): ts.Node | undefined => ts.findAncestor(node, ts.isFunctionLike);
  const earlier = file.references.filter(
    (one) =>
      one.name === "verify" &&
      one.node.end <= call.pos &&
      ownerOf(one.node) === ownerOf(call) &&
      /^called(?:Before|After)$/.test((one.call && chainAfter(one.call)[0]?.name) ?? ""),
  );
  const { identifiers } = file.names.usesIn(file.source);
  const names = Array.from(
    { length: identifiers.size + earlier.length + 1 },
    (_, index) => `order${index ? index + 1 : ""}`,
  );
  return names.filter((name) => !identifiers.has(name))[earlier.length]!;
}
