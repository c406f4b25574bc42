// A spy of `node:test` has other records and methods than Jest's. So the engine works on a standalone spy that mirrors
// it. Until it is stubbed, the mirror copies its records. From then on its calls go through the mirror.

import type { AnyFunction, NativeSpy } from "../host.ts";
import { apply, construct, defineProperty, noop } from "../intrinsics.ts";
import { isProxy } from "../platform.ts";
import { misuse } from "../printing/errors.ts";
import { functionName, ownValue } from "../reflection.ts";
import { readPrivateField } from "./private-field.ts";
import { createSpy } from "./spy.ts";

/** The `mock` property of such a spy. It records a call only once that has ended. */
interface MockFunctionContext {
  calls: { arguments: unknown[]; this: unknown }[];
  callCount(): number;
  mockImplementation(implementation: AnyFunction): void;
  resetCalls(): void;
  restore(): void;
}

/** What Node and Deno call a `mock.fn()` that was given no function. */
const UNNAMED = ["", "original", "mockFn"];

/** A `NativeSpy` for what `mock.fn` or `mock.method` of `node:test` made, and `undefined` for any other function. */
export function mirrorNodeSpy(value: AnyFunction): NativeSpy | undefined {
  const context = contextOf(value);
  return context && mirror(context, functionName(value));
}

function contextOf(value: object): MockFunctionContext | undefined {
  try {
    const mock = (isProxy(value) ? (value as { mock?: object }).mock : ownValue(value, "mock")) as object | undefined;
    return mock?.constructor?.name === "MockFunctionContext" ? (mock as MockFunctionContext) : undefined;
  } catch {
    return undefined;
  }
}

function mirror(context: MockFunctionContext, name: string): NativeSpy {
  const spy = createSpy().mockName(UNNAMED.includes(name) ? "spy" : name) as unknown as NativeSpy;
  const { mock: records, getMockImplementation, mockImplementation, mockImplementationOnce, mockClear } = spy;
  const setImplementation = context.mockImplementation.bind(context);
  const resetCalls = context.resetCalls.bind(context);
  const readImplementation = () => readPrivateField(context, "#implementation") as AnyFunction | undefined;
  /** The implementation that `intercept` took the place of, while it has. */
  let replaced: AnyFunction | undefined;
  let [mirroredCalls, runningCalls, keepsCalls] = [0, 0, false];

  function copyNewCalls(): void {
    if (context.callCount() === mirroredCalls) return;
    for (const call of context.calls.slice(mirroredCalls)) {
      mirroredCalls++;
      records.isUnordered = true;
      mockImplementationOnce(noop);
      apply(spy, call.this, call.arguments);
    }
  }

  function intercept(this: unknown, ...args: unknown[]): unknown {
    copyNewCalls();
    runningCalls++;
    try {
      return new.target ? construct(spy, args, new.target) : apply(spy, this, args);
    } finally {
      runningCalls--;
      copyNewCalls();
      mirroredCalls++;
    }
  }

  /** `mock.restoreAll()` and the end of a test tell no spy. They drop the stubs, and keep the calls. */
  function noticeRestore(): void {
    if (!replaced || runningCalls > 0 || readImplementation() === intercept) return;
    replaced = undefined;
    keepsCalls = true;
    spy.mockReset();
    keepsCalls = false;
  }

  defineProperty(spy, "mock", { get: () => (noticeRestore(), copyNewCalls(), records) });
  spy.getMockImplementation = () => (replaced ? getMockImplementation() : readImplementation());
  spy.mockImplementation = (implementation) => {
    replaced ??= readImplementation() ?? refuseStub();
    setImplementation(intercept);
    return mockImplementation(implementation);
  };
  spy.mockClear = () => {
    resetCalls();
    [mirroredCalls, records.isUnordered] = [0, false];
    return mockClear();
  };
  spy.mockReset = () => {
    if (replaced) setImplementation(replaced);
    replaced = undefined;
    return keepsCalls || spy.mockClear();
  };
  spy.mockRestore = () => (spy.mockReset(), context.restore());

  context.resetCalls = () => void spy.mockClear();
  // The engine has wrapped the mirror's method by now, and puts the new implementation behind the stubs.
  context.mockImplementation = (implementation) => {
    noticeRestore();
    if (replaced && typeof implementation === "function") spy.mockImplementation(implementation);
    else setImplementation(implementation);
  };
  return spy;
}

function refuseStub(): never {
  throw misuse(
    "A spy of node:test can be verified here, but not stubbed or watched: that needs Node's inspector module.",
    "Use fn() in place of mock.fn(), and spy(object) in place of mock.method(object, name).",
  );
}
