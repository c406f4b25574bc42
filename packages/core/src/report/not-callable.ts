// The note for "… is not a function", where a mock is the cause. The language throws that, so no trap can word it.

import { sharedMocks, testRecordOf } from "../calls/test-record.ts";
import { isReference, Symbol } from "../intrinsics.ts";
import type { Mock, Scope } from "../model/records.ts";
import { accessText } from "../printing/layout.ts";
import { mockName } from "../printing/names.ts";
import { ownValue } from "../reflection.ts";
import { state } from "../runtime/state.ts";
import { isLiteral } from "../values/classes.ts";

/** The last names in the error's callee: `http.get` of `this.http.get`, or `(0, _api.http)` as a compiler has it. */
const NOT_CALLABLE = /((?:[\w$]+\.)*)([\w$]+|\[Symbol\.\w+\])\)? is not a (?:function|constructor)$/;

/** The note, if the test failed on calling something that a mock does not have or cannot be. */
export function notCallableNote(test: Scope): string | undefined {
  const { name, message } = Object(test.failure?.()?.error) as Error;
  const [, path = "", last] =
    (name === "TypeError" && NOT_CALLABLE.exec(`${message}`.split("\n")[0]!.slice(-300))) || [];
  if (!last) return undefined;
  const key = last.startsWith("[") ? (Symbol[last.slice(8, -1) as "iterator"] ?? last) : last;
  const holders = path.split(".").slice(0, -1);
  const mocks = [...(testRecordOf(test).mocks ?? []), ...sharedMocks()];
  for (const rule of [withheldName, missingStatic, literalValue, calledObject]) {
    for (const mock of mocks) {
      const note = rule(mock, key, holders);
      if (note) return `Stubito: ${note}`;
    }
  }
  return undefined;
}

function withheldName(mock: Mock, key: PropertyKey): string | undefined {
  if (!mock.earlierUses(key, "getter") || !mock.lacks(key)) return undefined;
  const [name, access] = [mockName(mock), typeof key === "symbol" ? `[${key.description}]` : accessText(key)];
  return (
    `${name}${access} does not exist: tools look for that name, so a mock does not invent it.\n` +
    `Stub it with the do form: doReturn(…).when(${name})${access}()`
  );
}

function missingStatic(mock: Mock, key: PropertyKey, holders: string[]): string | undefined {
  const type = holders.at(-1) ?? "";
  const member = /^[A-Z]/.test(type) ? mock.methods.get(type) : undefined;
  if (!member?.fallbacks.asClass || state.mocks.has(member.proxy) || key in member.native) return undefined;
  const path = mockName(mock) + accessText(type);
  return (
    `${path} is a member of a mock(), and has no statics.\n` +
    `Make the mock with mockDeep(), or assign this one: ${path}${accessText(key)} = fn()`
  );
}

function literalValue(mock: Mock, key: PropertyKey, holders: string[]): string | undefined {
  for (let start = 0; start < holders.length; start++) {
    const path = holders.slice(start);
    const value = path.reduce<unknown>((holder, step) => isReference(holder) && ownValue(holder, step), mock.store);
    if (typeof value !== "object" || !value || state.mocks.has(value) || !isLiteral(value) || key in value) continue;
    return (
      `${mockName(mock)}.${path.join(".")} is a plain object among the mock's values, so it has only what it was given.\n` +
      `To mock its other members, wrap it: { ${path.at(-1)}: mockDeep({ … }) }`
    );
  }
  return undefined;
}

function calledObject(mock: Mock, key: PropertyKey): string | undefined {
  if (mock.self || mockName(mock) !== key) return undefined;
  return `${key} was made by mock(), which gives an object.\nFor a mock that can be called, use mockDeep() or fn().`;
}
