// Each test fails with an error of docs/troubleshooting.md.

import { anyString, mock, never, spy, timeout, verify, when } from "@stubito/vitest";
import { test, vi } from "vitest";

test("a missing stub", () => void mock().find("ann").name);

test("a member of a member", () => mock().users.find("ann"));

test("a frozen object", () => void spy(Object.freeze({ find() {} })));

test("a real method", () => verify({ find() {}, save: vi.fn() }).find());

test("a real object", () => void verify(new Date()));

test("the runner's own spy inside when", () => void when(vi.fn()("ann")).thenReturn(1));

test("an awaited call inside when", async () => {
  const users = mock();
  when(await users.find("ann")).thenReturn(1);
});

test("an older stub that throws", () => {
  const users = mock();
  when(users.find(anyString())).thenThrow();
  when(users.find("ann")).thenReturn(1);
});

test("no answer", () => void when(mock().find("ann")));

test("a matcher for the code under test", () => void mock().find(anyString()));

test("a matcher without parentheses", () => verify(mock()).find(anyString));

test("the call inside verify", () => {
  const users = mock();
  verify(users.find("ann"));
});

test("no call after verify", () => void verify(mock()));

test("no await", () => void verify(mock(), timeout(1000)).find());

test("two calls", () => {
  const users = mock();
  users.count();
  users.count();
  verify(users).count();
});

test("a late call", () => {
  const users = mock();
  void Promise.resolve().then(() => users.count());
  verify(users).count();
});

test("a spy made by the check", () => verify(spy({ tax() {} }), never()).tax());

test("private state", () => {
  class Key {
    #text;
    constructor(text) {
      this.#text = text;
    }
    fits(text) {
      return text === this.#text;
    }
  }
  const door = mock();
  door.open(new Key("a"));
  verify(door).open(new Key("b"));
});
