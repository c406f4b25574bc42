import * as s from "#host";
import { misuse, nested } from "../support.ts";

const { anyString, expect, fn, mock, never, test, verify, when } = s;

test("each of our matchers is refused without its parentheses", () => {
  const log = mock("log");
  const names = Object.keys(s).filter((name) => /^(any|arg|is|not|gt|lt)|With$/.test(name));
  for (const name of [...names, "closeTo", "contains", "matches", "allOf", "eq", "like", "same", "lazy", "captor"]) {
    expect(misuse(() => verify(log, never()).write(s[name]))).toContain(`has ${name} without its parentheses`);
  }
  expect(names.length).toBeGreaterThan(20);
  expect(misuse(() => verify(log, never()).write(s.captor().capture))).toContain("Write captor.capture().");
});

test("so are the runner's", () => {
  const log = mock("log");
  expect(misuse(() => verify(log, never()).write(expect.anything))).toContain("Write expect.anything().");
  expect(misuse(() => verify(log, never()).write(expect.any))).toContain("Write expect.any(…).");
  expect(misuse(() => verify(log, never()).write(expect.not.stringContaining))).toContain("stringContaining");
});

test("at any depth", () => {
  const log = mock("log");
  const places = [
    { text: [anyString] },
    new Map([[1, new Set([anyString])]]),
    s.like({ text: s.not(anyString) }),
    expect.objectContaining({ text: anyString }),
    nested(5000, anyString),
  ];
  for (const wanted of places) expect(misuse(() => verify(log, never()).write(1, wanted))).toContain("anyString()");
});

test("in a stub, which is then not made", () => {
  const [log, write] = [mock("log"), fn()];
  expect(misuse(() => when(log.write(anyString)).thenReturn(1))).toContain("anyString()");
  expect(misuse(() => s.doReturn(1).when(log).write(anyString))).toContain("anyString()");
  expect(misuse(() => when(write).calledWith(anyString))).toContain("anyString()");
  s.verifyNoInteractions(log);
  expect([log.write(anyString), write(anyString)]).toEqual([undefined, undefined]);
});

test("same() matches the function itself", () => {
  const register = fn();
  register(anyString);
  verify(register)(s.same(anyString));
  verify(register, never())(s.same(s.anyNumber));
});
