// Which tests of a file stub a spy themselves. A test that breaks its neighbours' habit may have lost its stub.

import type { Node } from "@babel/types";
import type { CallRecord } from "../model/diagnosis.ts";
import { type Failure, keyName } from "./failure.ts";
import { aliasesOf, bare, makerOf } from "./spies.ts";
import { readsOf, targetOf, variableOf } from "./syntax/scope.ts";
import {
  ancestorsOf,
  calleeName,
  callOf,
  callTaking,
  chainAround,
  contains,
  functionAround,
  isCall,
  isFunction,
  isMember,
  keyOf,
  linksOf,
  nodesIn,
  parentOf,
} from "./syntax/tree.ts";
import { suitesAround, testAround, testsIn } from "./test-source.ts";

/** How a file's tests treat one spy. */
export interface Habit {
  /** The failed test gives it an answer itself. */
  isOwn: boolean;
  /** It gives only once-answers, and earlier calls had taken them all. */
  ranOut: boolean;
  /** How many of the nearest other tests do, out of how many. */
  stubbing: number;
  neighbours: number;
  /** Its share of the stubs, in those tests, that throw or reject. */
  failing: number;
  /** An earlier test gives it a lasting answer, and no hook gives it another. */
  isLeftOver: boolean;
}

/** A place in the test's file that gives a spy an answer. */
interface Stubbing {
  node: Node;
  names: string[];
  isOnce: boolean;
  /** The tests that it is written in, or that call the helper that it is in. */
  tests: Node[];
}

const GIVES_AN_ANSWER = /^mock(?:Return|Resolved|Rejected|Implementation)|^when$/;
const FEWEST_NEIGHBOURS = 2;

/** The habits of one test's file. */
export class Habits {
  readonly #failure: Failure;
  readonly #stubbings: Stubbing[];
  readonly #failing: Stubbing[];
  readonly #neighbours: Node[];

  constructor(failure: Failure) {
    const { test, testFile } = failure;
    this.#failure = failure;
    const all = test ? testsIn(testFile!) : [];
    const groups = (test ? suitesAround(test) : []).map((suite) =>
      all.filter((one) => one !== test && contains(suite, one)),
    );
    this.#neighbours = groups.find(({ length }) => length >= FEWEST_NEIGHBOURS) ?? groups.at(-1) ?? [];
    const names = [...(test ? testFile!.names : [])].filter(([name]) => GIVES_AN_ANSWER.test(name));
    this.#stubbings = names.flatMap(([name, ids]) =>
      ids.flatMap((id) => {
        const node = callOf(isMember(parentOf(id)) ? parentOf(id) : id);
        const spy = node && spyOf(node);
        failure.project.spend(100);
        return spy
          ? { node, names: aliasesOf(spy, failure), isOnce: name.endsWith("Once"), tests: this.#testsRunning(node, 0) }
          : [];
      }),
    );
    this.#failing = this.#stubbings.filter(({ node, tests }) => this.#neighbours.includes(tests[0]!) && fails(node));
  }

  #testsRunning(node: Node, depth: number): Node[] {
    const test = testAround(node);
    if (test) return [test];
    const helper = ancestorsOf(node)
      .filter(isFunction)
      .find((fn) => !callTaking(fn));
    const variable = helper && variableOf(helper.type === "FunctionDeclaration" ? helper.id! : targetOf(helper));
    return variable && depth < 2 ? readsOf(variable).flatMap((read) => this.#testsRunning(read, depth + 1)) : [];
  }

  /** The habit for the spy that a call was made on. */
  of(call: CallRecord): Habit {
    const failure = this.#failure;
    const { test } = failure;
    const names = [keyName(call.member), !call.isIndirect && calleeName(failure.nodeOf(call))];
    const stubbings = this.#stubbings.filter((one) => one.names.some((name) => names.includes(name)));
    const isStubbedIn = (one: Node | undefined): boolean => stubbings.some(({ tests }) => tests.includes(one!));
    const isMadeHere = call.answeredBy === "answer" && contains(test, makerOf(call.member, failure));
    const own = stubbings.filter(({ tests }) => tests.includes(test!));
    const earlierCalls = failure.calls
      .slice(0, failure.calls.indexOf(call))
      .filter((one) => one.member === call.member).length;
    const lasting = stubbings.filter(({ isOnce }) => !isOnce);
    const isSetByHook = lasting.some(({ node, tests }) => !tests[0] && failure.mayRun(node) && functionAround(node));
    return {
      isOwn: isMadeHere || own.length > 0,
      ranOut: own.length > 0 && own.every(({ isOnce }) => isOnce) && earlierCalls >= own.length,
      stubbing: this.#neighbours.filter(isStubbedIn).length,
      failing: stubbings.filter((one) => this.#failing.includes(one)).length / this.#failing.length || 0,
      neighbours: this.#neighbours.length,
      isLeftOver: !isSetByHook && lasting.some(({ tests }) => tests.some((one) => one.start! < test!.start!)),
    };
  }
}

/** How likely a test is to lack a stub for a spy, by habit alone. */
export function rankOf({ isOwn, stubbing, neighbours, failing }: Habit, shouldFail: boolean): number {
  return (isOwn ? -2 : 0) + (shouldFail && failing > 0 ? 2 + failing : 0) + (stubbing / neighbours || 0);
}

/** Whether a stub throws or rejects. */
function fails(stubbing: Node): boolean {
  const isFailure = (node: Node): boolean =>
    node.type === "ThrowStatement" || /reject|thenThrow/i.test(calleeName(node) ?? "");
  return nodesIn([chainAround(stubbing)]).some(isFailure);
}

/** The spy that `when(spy(…))` or `spy.mockReturnValue(…)` gives an answer. */
function spyOf(call: Node): Node | undefined {
  if (!isCall(call)) return undefined;
  if (calleeName(call) === "when") {
    const given = call.arguments[0] && bare(call.arguments[0]);
    return isCall(given) ? given.callee : given;
  }
  const links = linksOf(call);
  return links[links.findIndex((link) => isMember(link) && /^mock[A-Z]/.test(keyOf(link) ?? "")) - 1];
}
