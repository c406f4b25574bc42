// Without `auto`, Stubito has no record of a runner's spy that it was never given. But the source can show that an
// error was thrown at the result of one, and that the test gave it no answer.

import type { Node } from "@babel/types";
import { type Failure, keyName } from "../failure.ts";
import { propertyReads } from "../flow/callers.ts";
import { isPromised } from "../flow/promises.ts";
import { usesOf } from "../flow/uses.ts";
import { type Scales, type Suspect, Weight } from "../flow/weigh.ts";
import { SUSPECTS } from "../limits.ts";
import { keyGivenTo } from "../spies.ts";
import { AS_UNDEFINED } from "../symptom.ts";
import { importOf } from "../syntax/modules.ts";
import { isTarget, lookUp, readsOf, valueGivenTo, variableOf } from "../syntax/scope.ts";
import {
  ancestorsOf,
  calleeName,
  type CallNode,
  callOf,
  callTaking,
  contains,
  fileOf,
  isCall,
  isMember,
  keyOf,
  lastName,
  memberOn,
  parentOf,
  receiverOf,
  stringOf,
  uncast,
} from "../syntax/tree.ts";
import { nodeLine } from "../wording.ts";

/** The calls on such spies that the error is at. That a call was made at all is known only then. */
export function unseenSpies(failure: Failure, scales: Scales): Suspect[] {
  const { test, testFile, symptom, record, tools } = failure;
  if (!test || record.isAuto || symptom.kind === "thrown") return [];
  const seen = new Set(record.calls.map(({ member }) => keyName(member)));
  const calls = [...onBareSpies(failure), ...onMockedModules(failure)].filter((call) => fileOf(call) !== testFile);
  return calls.slice(0, SUSPECTS).flatMap((call) => {
    const [holder, key] = [lastName(receiverOf(call) ?? call), calleeName(call)];
    if (!holder || !key || seen.has(key) || isAnswered(key, failure)) return [];
    const weight = scales.weigh(usesOf(call, { truth: false }, failure), AS_UNDEFINED);
    const answer = `calledWith(…).${isPromised(call) ? "thenResolve" : "thenReturn"}(…)`;
    const lines = (): string[] => [
      "Stubito: the code used the result of a runner's spy that this test gives no answer.",
      nodeLine(`${holder}.${key}(…)`, call, tools),
      `Stub it: ${lookUp(holder, test.body) ? `when(${holder}.${key}).${answer}` : `give the spy to when(…), with ${answer}`}`,
    ];
    return weight === Weight.certain ? { weight, lines } : [];
  });
}

/** The test file's calls of `vi.name(…)` and `jest.name(…)`. */
function runnersCalls(name: string, failure: Failure): CallNode[] {
  return (failure.testFile!.names.get(name) ?? []).flatMap((id) => {
    const call = failure.mayRun(id) ? callOf(parentOf(id)) : undefined;
    return call && ["vi", "jest"].includes(lastName(receiverOf(call) ?? call)!) ? call : [];
  });
}

/** The calls by a key that the test gives a bare `fn()`. */
function onBareSpies(failure: Failure): CallNode[] {
  const keys = runnersCalls("fn", failure).flatMap((call) => (!call.arguments[0] && keyGivenTo(call)) || []);
  return [...new Set(keys)].flatMap((key) => propertyReads(key, failure).flatMap((read) => callOf(read) ?? []));
}

/** The calls, in the files of the error's stack, on a module that the runner mocks whole. */
function onMockedModules(failure: Failure): CallNode[] {
  const { project, stack, testFile } = failure;
  const moduleOf = (specifier: string, from: string): string => project.resolve(specifier, from) ?? specifier;
  const mocked = runnersCalls("mock", failure).flatMap(({ arguments: [specifier, factory] }) =>
    stringOf(specifier) && !factory ? moduleOf(stringOf(specifier)!, testFile!.path) : [],
  );
  return [...new Set(mocked[0] ? stack.map(fileOf) : [])].flatMap((file) =>
    [...file.names.keys()].flatMap((name) => {
      const variable = lookUp(name, file.program);
      const imported = variable && importOf(variable);
      if (!imported || !mocked.includes(moduleOf(imported.specifier, file.path))) return [];
      return readsOf(variable).flatMap((read) => callOf(memberOn(read) ?? read) ?? []);
    }),
  );
}

/** Whether the test's code may give the spy at this key an answer. */
function isAnswered(key: string, failure: Failure): boolean {
  const isBare = (value: Node | undefined): boolean =>
    isCall(value) && calleeName(value) === "fn" && !value.arguments[0];
  const isSpiedOn = runnersCalls("spyOn", failure).some((call) => stringOf(call.arguments[1]) === key);
  return (
    isSpiedOn ||
    (failure.testFile!.names.get(key) ?? []).some((id) => {
      if (!failure.mayRun(id)) return false;
      const parent = parentOf(id);
      if (parent.type === "ObjectProperty" || parent.type === "ObjectMethod")
        return parent.type === "ObjectMethod" || !isBare(uncast(parent.value));
      const spy = isMember(parent) && !variableOf(id) ? parent : id;
      if (isTarget(spy)) return !isBare(valueGivenTo(spy));
      const cast = callTaking(spy);
      const method = memberOn(cast && calleeName(cast) === "mocked" ? cast : spy);
      const isInWhen = ancestorsOf(id).some(
        (node) => isCall(node) && calleeName(node) === "when" && contains(node.arguments[0], id),
      );
      return isInWhen || (!!method && /^mock[RI]/.test(keyOf(method) ?? ""));
    })
  );
}
