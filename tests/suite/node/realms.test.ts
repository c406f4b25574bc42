import * as s from "#host";
import { AsyncLocalStorage } from "node:async_hooks";
import * as path from "node:path";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { failure, isMatch, misuse } from "../support.ts";

const { any, describe, expect, mock, test, verify, when } = s;

describe("a value from another realm", () => {
  const SOURCES = ["({ a: [N] })", "new Map([[N, 1]])", "new Set([N])", "new Date(N)", "new RangeError('N')", "/N/"];
  for (const source of [...SOURCES, "Uint8Array.of(N)"]) {
    test(source, () => {
      const [foreign, own] = [runInNewContext, (code) => new Function(`return ${code}`)()].map(
        (run) => (n) => run(source.replace("N", n)),
      );
      expect([isMatch(foreign(1), own(1)), isMatch(own(1), foreign(1))]).toEqual([true, true]);
      expect([isMatch(foreign(1), own(2)), isMatch(foreign(1), any(own(1).constructor))]).toEqual([false, true]);
    });
  }

  test("counts as it was at the call", () => {
    const [m, cache] = [mock("m"), runInNewContext("new Map([[1, { a: 1 }]])")];
    m.put(cache);
    cache.get(1).a = 2;
    verify(m).put(new Map([[1, { a: 1 }]]));
    expect(failure(() => verify(m).put(any(Set)))).toContain("m.put(Map { 1 => { a: 1 } })");
  });

  test("a Buffer compares by its bytes, as they were", () => {
    const [m, chunk] = [mock(), Buffer.from("abc")];
    m.write(chunk);
    chunk.fill(0);
    verify(m).write(Buffer.from("abc"));
    expect(failure(() => verify(m).write(Buffer.from("abd")))).toContain("Buffer [97, 98, 99]");
  });
});

test("an answer runs in its caller's asynchronous context", async () => {
  const [tenant, users] = [new AsyncLocalStorage(), mock()];
  when(users.find(any())).thenAnswer(async (name) => `${await name}@${tenant.getStore()}`);
  const found = await Promise.all(["acme", "globex"].map((id) => tenant.run(id, () => users.find("ann"))));
  expect(found).toEqual(["ann@acme", "ann@globex"]);
  verify(users, s.times(2)).find("ann");
  s.verifyNoMoreInteractions(users);
});

test("console.log shows a mock's short name, and that is no interaction", () => {
  const mocks = { plain: mock("users"), typed: mock(Map), deep: s.mockDeep("db").users };
  expect(inspect(mocks, { breakLength: 200 })).toBe(
    "{ plain: [Mock users], typed: [Mock Map], deep: [Mock db.users] }",
  );
  s.verifyNoInteractions(...Object.values(mocks));
});

test("a native ES module namespace is refused, with the way out", () => {
  // Runners wrap imports in objects of their own, so this one is shaped as the language defines it.
  const namespace = Object.create(null, {
    [Symbol.toStringTag]: { value: "Module" },
    join: { value: path.join, writable: true, enumerable: true },
  });
  expect(misuse(() => s.spy(Object.seal(namespace)))).toMatch(/namespace is read-only[^]*vi\.mock[^]*jest\.mock/);
  expect(namespace.join).toBe(path.join);
});
