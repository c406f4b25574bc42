// Which tests of a file stub a spy themselves. A test may have lost a stub that the tests most like it have.

import type { Node } from "@babel/types";
import type { CallRecord } from "../model/diagnosis.ts";
import { type Failure, keyName } from "./failure.ts";
import { mentionsIn, votesOn } from "./likeness.ts";
import { NEIGHBOURS } from "./limits.ts";
import { aliasesOf, bare, makerOf } from "./spies.ts";
import { lookUp, nameOf, readsOf, targetOf, variableOf } from "./syntax/scope.ts";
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
import { testAround, testsIn } from "./test-source.ts";

/** How a file's tests treat one spy. */
export interface Habit {
  /** The failed test gives it an answer itself. */
  isOwn: boolean;
  /** It gives only once-answers, and earlier calls had taken them all. */
  ranOut: boolean;
  /** It gives only once-answers, and fewer than the tests like it do. */
  isShort: boolean;
  /** How surely the tests that are like it give the spy more answers than it does, from 0 to 1. */
  expected: number;
  /** Where the closest of those tests does. */
  example: Node | undefined;
  /** How surely those tests make the spy throw or reject. */
  failing: number;
  /** How much the test's title and texts speak of the spy, where other tests' do not. Each such word counts up to 1. */
  mentioned: number;
  /** An earlier test gives it a lasting answer, and no hook gives it another. */
  isLeftOver: boolean;
}

/** Levels of `expected` and `failing`. */
export const SOME = 0.25;
export const MOST = 0.7;
export const NEARLY_ALL = 0.9;

/** A place in the test's file that gives a spy an answer. */
interface Stubbing {
  node: Node;
  spy: Node;
  names: string[];
  isOnce: boolean;
  /** The tests that it is written in, or that call the helper that it is in. */
  tests: Node[];
}

const GIVES_AN_ANSWER = /^mock(?:Return|Resolved|Rejected|Implementation)|^when$/;

/** If most tests of its `describe` stub a spy, and at least this many, they need not be much like it. */
const MANY_SIBLINGS = 3;

/** The habits of one test's file. */
export class Habits {
  readonly #failure: Failure;
  readonly #stubbings: Stubbing[];
  readonly #votes: [Node, number][];
  /** The other tests of its `describe`. */
  readonly #siblings: Node[];
  readonly #mentionOf: (name: string) => number;
  readonly #known = new Map<CallRecord, Habit>();

  constructor(failure: Failure) {
    const { test, testFile } = failure;
    this.#failure = failure;
    const distance = (other: Node): number => Math.abs(other.start! - test!.start!);
    const others = (test ? testsIn(testFile!) : []).filter((one) => one !== test);
    const nearest = others.sort((a, b) => distance(a) - distance(b)).slice(0, NEIGHBOURS);
    const spend = (steps: number): void => failure.project.spend(steps);
    this.#votes = test ? votesOn(test, nearest, spend) : [];
    this.#mentionOf = test ? mentionsIn(test, nearest, spend) : () => 0;
    this.#siblings = nearest.filter((one) => functionAround(callTaking(one)!) === functionAround(callTaking(test!)!));
    const names = [...(test ? testFile!.names : [])].filter(([name]) => GIVES_AN_ANSWER.test(name));
    this.#stubbings = names.flatMap(([name, ids]) =>
      ids.flatMap((id) => {
        const node = callOf(isMember(parentOf(id)) ? parentOf(id) : id);
        const spy = node && spyOf(node);
        failure.project.spend(100);
        return spy
          ? {
              node,
              spy,
              names: aliasesOf(spy, failure),
              isOnce: name.endsWith("Once"),
              tests: this.#testsRunning(node, 0),
            }
          : [];
      }),
    );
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

  /** Whether another test's spy can be the failed test's too, and not just one with the same key. */
  #isInReach(spy: Node): boolean {
    const { test, definitions } = this.#failure;
    const variable = variableOf(linksOf(bare(spy))[0]);
    if (!variable || lookUp(nameOf(variable), test!.body) === variable) return true;
    return definitions
      .of(variable)
      .flatMap(linksOf)
      .some((link) => calleeName(link) === "spyOn");
  }

  /** The habit for the spy that a call was made on. */
  of(call: CallRecord): Habit {
    if (!this.#known.has(call)) this.#known.set(call, this.#find(call));
    return this.#known.get(call)!;
  }

  #find(call: CallRecord): Habit {
    const failure = this.#failure;
    const { test } = failure;
    const names = [keyName(call.member), !call.isIndirect && calleeName(failure.nodeOf(call))];
    const stubbings = this.#stubbings.filter((one) => one.names.some((name) => names.includes(name)));
    const stubbingsIn = (one: Node | undefined): Stubbing[] => stubbings.filter(({ tests }) => tests.includes(one!));
    const isMadeHere = call.answeredBy === "answer" && contains(test, makerOf(call.member, failure));
    const own = stubbingsIn(test);
    const withMore = this.#votes.filter(([other]) => stubbingsIn(other).length > own.length);
    const withFailing = this.#votes.filter(([other]) => stubbingsIn(other).some(({ node }) => fails(node)));
    const sum = (votes: [Node, number][]): number => votes.reduce((total, [, vote]) => total + vote, 0);
    const lacking = sum(withMore);
    const hasOnlyOnce = own.length > 0 && own.every(({ isOnce }) => isOnce);
    const siblings = own[0] ? 0 : this.#siblings.filter((other) => stubbingsIn(other)[0]).length;
    const earlierCalls = failure.calls
      .slice(0, failure.calls.indexOf(call))
      .filter((one) => one.member === call.member).length;
    const lasting = stubbings.filter(({ isOnce }) => !isOnce);
    const isSetByHook = lasting.some(({ node, tests }) => !tests[0] && failure.mayRun(node) && functionAround(node));
    return {
      isOwn: isMadeHere || own.length > 0,
      ranOut: hasOnlyOnce && earlierCalls >= own.length,
      isShort: hasOnlyOnce && lacking >= MOST,
      expected: Math.max(lacking, siblings >= Math.max(MANY_SIBLINGS, MOST * this.#siblings.length) ? MOST : 0),
      example: stubbingsIn(withMore[0]?.[0])[0]?.node,
      failing: sum(withFailing),
      mentioned: this.#mentionOf(keyName(call.member)),
      isLeftOver:
        !isSetByHook &&
        lasting.some(({ spy, tests }) => tests.some((one) => one.start! < test!.start!) && this.#isInReach(spy)),
    };
  }
}

/** How likely a test is to lack a stub for a spy, by habit alone. */
export function rankOf({ isOwn, expected, failing, mentioned }: Habit, shouldFail: boolean): number {
  return (isOwn ? -2 : 0) + (shouldFail ? 3 * failing : expected) + mentioned;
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
