import { describe, expect, mock, mockDeep, native, test, verify, when } from "#host";

class Database {
  get size() {
    throw new Error("real");
  }
  drop() {
    throw new Error("real");
  }
}

describe.each([
  ["a mock", () => mock()],
  ["a deep mock", () => mockDeep()],
  ["a mock of a class", () => mock(Database)],
  ["a deep mock of a class", () => mockDeep(Database)],
])("the runner's spyOn on %s", (_kind, make) => {
  test("gives the member, with its calls", () => {
    const db = make();
    db.drop("before");
    const spied = native.spyOn(db, "drop");
    expect(spied.mock).toBe(db.drop.mock);
    // Vitest 3, which is built on tinyspy, always makes a new function.
    if (!(Symbol.for("tinyspy:spy") in native.fn())) expect(spied).toBe(db.drop);
    expect(spied).toHaveBeenCalledWith("before");
    verify(db).drop("before");
    db.drop("after");
    verify(spied)("after");
    spied.mockClear();
    expect(db.drop).not.toHaveBeenCalled();
  });

  test("leaves a stubbed member in its place after a restore", () => {
    const db = make();
    when(db.drop("a")).thenReturn(1);
    const member = db.drop;
    const spied = native.spyOn(db, "drop");
    expect(db.drop("a")).toBe(1);
    spied.mockRestore();
    expect(db.drop).toBe(member);
  });

  test("works on a name that was never read, and beside a stub", () => {
    const db = make();
    native.spyOn(db, "find").mockReturnValue("native");
    when(db.find(1)).thenReturn("stub");
    expect([db.find(1), db.find(2)]).toEqual(["stub", "native"]);
  });

  test("runs no real method, before a restore or after", () => {
    const db = make();
    const spied = native.spyOn(db, "drop");
    expect(() => db.drop()).not.toThrow();
    spied.mockRestore();
    native.restoreAllMocks();
    expect(() => db.drop("after")).not.toThrow();
    verify(db).drop("after");
    expect(Object.keys(db)).toEqual([]);
  });
});

test("the runner's spyOn reaches a class mock's getter, and runs no real one", () => {
  const db = mock(Database);
  const spied = native.spyOn(db, "size", "get");
  expect(db.size).toBeUndefined();
  spied.mockReturnValue(3);
  expect(db.size).toBe(3);
});
