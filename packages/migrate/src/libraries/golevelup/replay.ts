// Follows each mock through the file's tests, to find what they do behind its calls, and what a reset did to its values.

import ts from "typescript";
import { accessOn, accessedName, isAccess, unwrap } from "../../names/syntax.ts";
import { followSpies } from "../../timeline/spy-events.ts";
import type { Step } from "../../timeline/step.ts";
import type { Value } from "../../timeline/values.ts";
import type { TestFile } from "../../transformer.ts";
import { MODULES } from "./chains.ts";

const ADVICE = {
  reset:
    "This reset also emptied the functions among a mock's values, which Stubito keeps. Make the mock anew in beforeEach.",
  once: "golevelup gave a mock in place of this undefined, and Stubito gives undefined. Remove it to get the mock.",
};

/** A place where a test stubs, checks or compares what lies behind a call. */
export interface Chain {
  place: ts.Node;
  /** The `createMock` that it starts at, unless that cannot be told, as for a mock from a container. */
  maker: ts.Node | undefined;
  /** Whether another file makes the mock while it loads, which is before this file can configure it. */
  isMadeFirst: boolean;
}

/** Walks a file, lists what cannot be kept, and gives the chains through a call whose arguments may differ. */
export function replay(file: TestFile): Chain[] {
  const makers = new Map<Value, Step>();
  const chains = new Map<ts.Node, Chain>();
  /** The members that have a lasting answer. */
  const answered = new Set<Value>();
  /** Those that may have one: from a branch, or for one call. */
  const mayAnswer = new Set<Value>();
  /** The given functions that a reset has emptied, each with that reset. */
  const emptied = new Map<Value, ts.Node>();
  /** The given functions that code may have read, which is when golevelup makes spies of them. */
  const functions = new Map<Value, { isRead: boolean; test: number | undefined }>();

  const addChain = (place: ts.Node, made: Step | undefined): void => {
    // A mock that cannot be traced may be any of them.
    const isMadeFirst = (made ? [made] : [...makers.values()]).some(({ visit, phase }) => visit && phase === "load");
    chains.set(place, { place, maker: made?.call, isMadeFirst });
  };
  const reach = (value: Value, { place }: Pick<Step, "place">, needsMaker = false): void => {
    const calls: Value[] = [];
    let start: Value | undefined = value;
    for (; start && !makers.has(start); start = start.owner ?? start.callee) {
      if (start.callee && (answered.has(start.callee) || mayAnswer.has(start.callee))) {
        // What the answer gives may be any of the file's other mocks.
        if (makers.size > 1 && calls.some((call) => takesArguments(file, call))) return addChain(place, undefined);
        if (answered.has(start.callee)) return;
      }
      if (start.callee?.owner) calls.push(start);
    }
    const made = start && makers.get(start);
    // Of a mock that cannot be traced, the first call is the one that fetched it.
    const through = made ? calls : calls.filter((call) => !isFetching(call));
    if ((needsMaker && !made) || !through.some((call) => takesArguments(file, call))) return;
    addChain(place, made);
  };
  const answer = (spy: Value, step: Step): void => {
    reach(spy, step);
    emptied.delete(spy);
  };

  followSpies(file, {
    library({ module, name }, step) {
      if (!MODULES.includes(module) || name !== "createMock") return;
      makers.set(step.result, step);
      for (const [key, given] of step.result.members) {
        if (!given.scope && given.callee?.key !== "fn") continue;
        // golevelup wraps it in a spy of its own.
        step.result.members.delete(key);
        functions.set(step.result.member(key), { isRead: false, test: step.result.test });
      }
    },
    answer(spy, step) {
      answer(spy, step);
      (step.isSure ? answered : mayAnswer).add(spy);
    },
    onceAnswer(spy, step) {
      reach(spy, step);
      mayAnswer.add(spy);
      const isEmpty =
        step.method === "mockReturnValueOnce" &&
        (step.args[0]?.shape ?? (step.args[0] ? "" : "undefined")) === "undefined";
      if (
        isEmpty &&
        (isBehind(spy, makers) || (makers.size > 0 && isFetched(spy))) &&
        !answered.has(spy) &&
        !functions.has(spy)
      )
        file.leave(step.place, ADVICE.once);
    },
    reset(kind, spy, step) {
      if (spy && step) reach(spy, step);
      if (kind !== "reset") return;
      if (spy) answered.delete(spy);
      else answered.clear();
      // Vitest's reset goes back to the function that a spy was made with.
      for (const [member, { isRead }] of file.runner === "jest" ? functions : []) {
        const maker = makers.get(member.owner!)!;
        const mayBeIt = spy === member || (spy && spy.key === member.key && isFetched(spy));
        if (spy ? mayBeIt : isRead) emptied.set(member, step?.place ?? maker.place);
      }
    },
    read(owner, key, node, { visit }) {
      const given = functions.get(owner.member(key));
      if (given) given.isRead = true;
      if (key === "mock") reach(owner, { place: visit?.from ?? node });
    },
    other(step) {
      const { method, callee, args, result, call } = step;
      if (method === "spyOn") reach(result, step);
      else if (callee.key === "expect" && args[0]) reach(args[0], step, !checksCalls(call));
      else if (callee.root.key === "expect") for (const one of args) reach(one, step, !isFetched(one));
    },
    run({ phase, test, callee, args, place }) {
      for (const value of [callee, ...args]) if (isBehind(value, makers)) reach(value, { place }, true);
      for (const [member, given] of functions) {
        if (phase === "load" || (given.test ?? test) !== test) continue;
        given.isRead = true;
        if (phase === "test" && emptied.has(member)) file.leave(emptied.get(member)!, ADVICE.reset);
      }
    },
  });
  return [...chains.values()];
}

function isBehind(value: Value | undefined, makers: Map<Value, unknown>): boolean {
  return !!value && (makers.has(value) || isBehind(value.owner ?? value.callee, makers));
}

function isFetched(value: Value | undefined): boolean {
  if (value?.callee?.owner && isFetching(value)) return value.callee.key !== "fn";
  return !!value && isFetched(value.owner ?? value.callee);
}

/** Whether a call gets a mock from somewhere, as a container's `get` does, and is no call on one. */
function isFetching({ callee }: Value): boolean {
  return /^(?:get|inject|resolve|compile|fn|requireMock|at|find|createTestingModule|useMocker|useValue|override\w+)$/.test(
    callee!.key!,
  );
}

function checksCalls(expectation: ts.Node): boolean {
  const first = accessOn(expectation);
  const matcher = first && accessedName(first) === "not" ? accessOn(first) : first;
  return /Called|Returned/.test((matcher && accessedName(matcher)) ?? "");
}

/** Whether a method can be called with other arguments than it is here. One whose type is not known can. */
function takesArguments({ checker }: TestFile, { node, parts }: Value): boolean {
  const callee = unwrap((node as ts.CallExpression).expression);
  if (parts.length > 0 || !isAccess(callee)) return true;
  const declarations = checker.getSymbolAtLocation(callee)?.declarations ?? [];
  return (
    declarations.length === 0 ||
    declarations.some((one) => {
      const signature = ts.isFunctionLike(one) ? one : (one as ts.PropertySignature).type;
      return signature !== undefined && ts.isFunctionLike(signature) && signature.parameters.length > 0;
    })
  );
}
