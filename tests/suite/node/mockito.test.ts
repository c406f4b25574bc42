// Replays random programs against the outcomes that Mockito 2.23 gave for them. Each line of the data file is one
// program on two mocks, `a` and `b`, and one in-order verifier over both. A step's outcome follows its "=>".

import * as s from "#host";
import { readFileSync } from "node:fs";
import { passes } from "../support.ts";

const { expect, test } = s;
// Relative to the project, which all runners and module formats agree on.
const programs = readFileSync("suite/node/mockito-programs.txt", "utf8").trim().split(/\r?\n/);

const PATTERNS = { any: s.anyString(), "not-x": s.not("x") };
const wanted = (pattern) => PATTERNS[pattern] ?? pattern;
const outcome = (job) => (passes(job) ? "pass" : "fail");

function withAnswers(start, prefix, answers) {
  const add = (chain, answer) =>
    answer === "throw" ? chain[`${prefix}Throw`](new Error("throw")) : chain[`${prefix}Return`](answer);
  return answers.split(",").reduce(add, start);
}

function replay(program, prefersWhen) {
  const mocks = { a: s.mock(), b: s.mock() };
  let order = s.inOrder(mocks.a, mocks.b);
  const check = (verify) => (name, method, pattern, mode, count) =>
    outcome(() => verify(mocks[name], s[mode](Number(count)))[method](wanted(pattern)));
  const onMock = (action) => (name) => void action(mocks[name]);
  const steps = {
    stub(name, method, pattern, answers) {
      // As in Mockito, a literal call inside when() would hit an older stub that throws.
      const isSafe = pattern in PATTERNS || !program.includes("throw");
      if (prefersWhen && isSafe) withAnswers(s.when(mocks[name][method](wanted(pattern))), "then", answers);
      else withAnswers(s, "do", answers).when(mocks[name])[method](wanted(pattern));
    },
    call(name, method, argument) {
      try {
        return mocks[name][method](argument) ?? "nothing";
      } catch (error) {
        return error.message;
      }
    },
    verify: check(s.verify),
    inOrder: check((mock, mode) => order.verify(mock, mode)),
    noMore: (name) => outcome(() => s.verifyNoMoreInteractions(mocks[name])),
    inOrderNoMore: () => outcome(() => order.verifyNoMoreInteractions()),
    newInOrder: () => void (order = s.inOrder(mocks.a, mocks.b)),
    ignoreStubs: onMock(s.ignoreStubs),
    clearInvocations: onMock(s.clearInvocations),
    reset: onMock(s.reset),
  };
  return program.split("; ").map((step) => {
    const [asked] = step.split(" => ");
    const [action, ...words] = asked.split(" ");
    const result = steps[action](...words);
    return result === undefined ? asked : `${asked} => ${result}`;
  });
}

test("there are 500 programs", () => expect(programs).toHaveLength(500));

programs.forEach((program, index) => {
  test(`program ${index + 1} ends as in Mockito`, () => {
    expect(replay(program, false)).toEqual(program.split("; "));
    expect(replay(program, true)).toEqual(program.split("; "));
  });
});
