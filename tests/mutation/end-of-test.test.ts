// Stryker cannot see into the child runners of tests/reports, so what fails at a test's end is checked here as well.

import { after, any, fn, mock, never, not, timeout, verify, when } from "@stubito/vitest";
import { test } from "vitest";

/** Passes only if the body's test fails with this message. */
function failsWith(title, message, body) {
  test.fails(title, ({ onTestFailed }) => {
    onTestFailed(({ task }) => void (task.fails = task.result.errors[0].message === message));
    return body();
  });
}

const unfinished = (problem, fix) => `Unfinished verification: ${problem}\n\n${fix}`;

failsWith(
  "verify(mock) with no call",
  unfinished("verify(m) names no call, so it checked nothing.", "Add the wanted call: verify(m).method(…)."),
  () => void verify(mock("m")),
);

failsWith(
  "verify(spy) with no call",
  unfinished("verify(fn) names no call, so it checked nothing.", "Add the wanted call: verify(fn)(…)."),
  () => void verify(fn()),
);

failsWith(
  "a member that is never called",
  unfinished(
    "m.f was named but never called, so nothing was checked.",
    "Add the parentheses and the wanted arguments. For a property, write verify(getter(m, key))().",
  ),
  () => void verify(mock("m")).f,
);

failsWith(
  "a curried verification that stops early",
  unfinished(
    "f(1) takes another parameter list.",
    "Give every list: verify(service).register(name)(tenant). Use anyRest() for one that does not matter.",
  ),
  () => {
    const f = fn();
    when(f(any())(any())).thenReturn(1);
    verify(f)(1);
  },
);

const notAwaited = (mode) =>
  `The verification of f() waits, but the test did not await it.\n\nWrite: await verify(mock, ${mode}).method(…)`;

failsWith("a timeout that passes, but that nobody awaits", notAwaited("timeout(9)"), () => {
  const f = fn();
  f();
  verify(f, timeout(9))();
});

failsWith("a timeout that runs out, and that nobody awaits", notAwaited("timeout(1)"), async () => {
  const f = fn();
  verify(f, timeout(1))();
  await verify(f, after(10, never()))();
});

failsWith("a verification that is still waiting", notAwaited("after(9000)"), () => {
  const f = fn();
  verify(f, after(9000))().catch(() => {});
});

const OTHER_WAYS = "Match with same(value), like({ … }), any(Class) or argThat(predicate), or use a captor.";
const differs = (size, where) =>
  `An argument was taken to match Blob { size: ${size}, type: "" }, but it differs from byte ${where}.\n\nThese bytes can only be read asynchronously, so they are compared before the test ends. To choose between such values by their content, use same(value) or a captor.`;

function calledWith(value) {
  const f = fn();
  f(value);
  return f;
}

failsWith("Blobs of one size and other bytes", differs(3, '1: "ea", not "oe"'), () => {
  verify(calledWith(new Blob(["tea"])))(new Blob(["toe"]));
});

failsWith(
  "long Blobs show only the start of their difference",
  differs(99, `0: "${"a".repeat(40)}", not "${"b".repeat(40)}"`),
  () => {
    verify(calledWith(new Blob(["a".repeat(99)])))(new Blob(["b".repeat(99)]));
  },
);

failsWith("other bytes inside not()", differs(1, '0: "a", not "b"'), () => {
  verify(calledWith(new Blob(["a"])), never())(not(new Blob(["b"])));
});

failsWith(
  "bytes that cannot be read",
  `An argument was taken to match Blob { size: 1, type: "" }, but their bytes could not be compared. gone\n\n${OTHER_WAYS}`,
  () => {
    const blob = new Blob(["a"]);
    Object.defineProperty(blob, "arrayBuffer", { value: () => Promise.reject(new Error("gone")) });
    verify(calledWith(blob))(new Blob(["a"]));
  },
);

test("the call inside when() takes back what it took for equal", () => {
  const f = fn();
  when(f)
    .calledWith(new Blob(["a"]))
    .thenReturn(1);
  when(f(new Blob(["b"]))).thenReturn(2);
});

test("a test waits for bytes that are slow to read", () => {
  const blob = new Blob(["a"]);
  const slowly = () => new Promise((resolve) => setTimeout(resolve, 30, Uint8Array.of(97).buffer));
  Object.defineProperty(blob, "arrayBuffer", { value: slowly });
  verify(calledWith(blob))(new Blob(["a"]));
});
