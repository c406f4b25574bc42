// A test of an error path needs a stub that throws. Without it, nothing is undefined: the code just succeeds.

import type { Node } from "@babel/types";
import type { Failure } from "../failure.ts";
import { tryAround } from "../flow/branches.ts";
import { textsIn } from "../flow/weigh.ts";
import { aliasesOf, checkedSpy } from "../spies.ts";
import { callCounts, lacksError } from "../symptom.ts";
import { calleeName, linksOf, nodesIn } from "../syntax/tree.ts";

/** Whether the test wants what only a failure of this call could bring about. */
export function wasMeantToFail(call: Node, failure: Failure): boolean {
  const { symptom, check, definitions } = failure;
  if (symptom.kind !== "assertion" || !check || check.isNegated) return false;
  const wanted = nodesIn(
    check.wanted.flatMap((one) => [
      one,
      ...definitions.of(linksOf(one)[0]).filter((made) => made.type === "NewExpression"),
    ]),
  );
  const statement = tryAround(call);
  if (statement) {
    const spy = callCounts(symptom).had === 0 ? checkedSpy(failure) : undefined;
    const lacked = spy ? aliasesOf(spy, failure) : [];
    const marksIn = (nodes: Node[]): string[] => [...textsIn(nodes), ...classesIn(nodes)];
    const has = (block: Node, mark: string): boolean => marksIn(nodesIn([block])).some((own) => own.includes(mark));
    const calls = (block: Node, name: string): boolean => nodesIn([block]).some((node) => calleeName(node) === name);
    const { block, handler } = statement;
    if (marksIn(wanted).some((mark) => has(handler!, mark) && !has(block, mark))) return true;
    if (lacked.some((name) => calls(handler!, name) && !calls(block, name))) return true;
  }
  return lacksError(symptom) && isForeign(textsIn(wanted)[0], failure);
}

function classesIn(nodes: readonly Node[]): string[] {
  return nodes.flatMap((node) =>
    node.type === "Identifier" && /^[A-Z]\w{4,}/.test(node.name) && node.name !== "Error" ? node.name : [],
  );
}

/** Whether the code under test never writes this message, so that a mock must throw it. */
function isForeign(message: string | undefined, failure: Failure): boolean {
  const { project, testFile } = failure;
  // The rest of a message may be filled in.
  const start = message?.split(" ", 2).join(" ");
  if (!start || !testFile) return false;
  const writes = (path: string): boolean => {
    const file = project.text(path)?.includes(start) ? project.file(path) : undefined;
    const nodes = file ? nodesIn([file.program]) : [];
    project.spend(nodes.length / 10);
    const own =
      file === testFile
        ? nodesIn(nodes.filter((node) => node.type === "ThrowStatement" && failure.mayRun(node)))
        : nodes;
    return textsIn(own).some((text) => text.includes(start));
  };
  return !failure.paths().some(writes);
}
