// Where a matcher without its parentheses is looked for, and where it is not.

import * as s from "#host";
import { isAnswered, misuse } from "../support.ts";

const { anyString, expect, fn, mock, never, test, verify } = s;

const isRefused = (wanted) => misuse(() => verify(fn(), never())(wanted)).includes("without its parentheses");

test("in an error, an instance and a long list", () => {
  class Query {
    text = anyString;
  }
  const error = Object.assign(new Error("no"), { code: anyString });
  const list = [...Array.from({ length: 40 }, () => ({})), { text: anyString }];
  expect([error, new Query(), list].map(isRefused)).toEqual([true, true, true]);
});

test("behind a ring of objects", () => {
  const ring = Array.from({ length: 20 }, () => ({}));
  for (const node of ring) Object.assign(node, ring);
  expect(isRefused({ ring, far: [[[[[[[{ text: anyString }]]]]]]] })).toBe(true);
});

test("not in a mock, a window or what is compared by identity", () => {
  const holders = [
    mock({ text: anyString }),
    { globalThis: {}, text: anyString },
    Object.assign(new WeakMap(), { text: anyString }),
  ];
  for (const holder of holders) expect(isAnswered(holder, holder)).toBe(true);
});

test("the message shows parentheses that are empty only if the matcher takes nothing", () => {
  const advice = (factory) => misuse(() => verify(fn())(factory)).split("\n\n")[1];
  expect([s.isNull, s.notNull, s.captor, s.anyOf, s.gt, s.endsWith].map(advice)).toEqual(
    ["isNull()", "notNull()", "captor()", "anyOf(…)", "gt(…)", "endsWith(…)"].map(
      (call) => `Write ${call}. To match the function itself, write same(${call.replace(/\(.*/, "")}).`,
    ),
  );
});

test("not past the first 200,000 values", () => {
  const row = {};
  const list = (length) => Array(length).fill(row);
  expect(isRefused(list(200_000).with(0, anyString))).toBe(true);
  verify(fn(), never())(list(200_001).with(0, anyString));
  verify(fn(), never())([list(150_000), list(150_000).with(-1, anyString)]);
});
