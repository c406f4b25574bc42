import * as s from "#host";
import { any, anyRest, describe, expect, mock, mockDeep, MisuseError, test, verify, when } from "#host";
import { sleep } from "../support.ts";

describe("a thenable mock", () => {
  class Query {
    sort() {}
    // oxlint-disable-next-line unicorn/no-thenable
    then() {}
  }
  const awaited = async (thenable) => await thenable;

  test("says how to answer it, where it would have hung", async () => {
    const query = mock(Query, {}, { unstubbed: "self" });
    const error = await awaited(query.sort("a")).catch((reason) => reason);
    expect(error).toBeInstanceOf(MisuseError);
    expect(error.message).toContain("doResolve(value).when(Query).then(anyRest())");
  });

  test.each([
    ["a class", () => mock(Query)],
    ["a plain mock", () => mock()],
    ["a deep mock", () => mockDeep()],
  ])("settles as its stub says: %s", async (_kind, make) => {
    const [rows, given, late, down] = [make(), make(), make(), make()];
    s.doResolve(["row"]).when(rows).then(anyRest());
    s.doReturn(1).when(given).then(anyRest());
    s.doAnswer((resolve) => void sleep(1).then(() => resolve("late")))
      .when(late)
      .then(anyRest());
    s.doReject(new Error("down")).when(down).then(anyRest());
    expect([await rows, await given, await late]).toEqual([["row"], 1, "late"]);
    await expect(awaited(down)).rejects.toThrow("down");
  });
});

describe("a chain and a longer one", () => {
  const prefix = (db) => when(db.select().from("users")).thenResolve([1, 2]);
  const longer = (db) => when(db.select().from("users").where(any())).thenResolve([1]);

  test.each([
    ["the prefix", [prefix, longer]],
    ["the longer one", [longer, prefix]],
  ])("can both be awaited, with %s stubbed first", async (_first, stubs) => {
    const db = mockDeep("db");
    for (const stub of stubs) stub(db);
    expect([await db.select().from("users"), await db.select().from("users").where("x")]).toEqual([[1, 2], [1]]);
    expect(db.select().from("users")).toBeInstanceOf(Promise);
    verify(db.select().from("users")).where("x");
  });

  test("work in the do form too", async () => {
    const db = mockDeep("db");
    s.doResolve({ id: 1 }).when(db).user.find(1);
    s.doResolve(["post"]).when(db).user.find(1).posts();
    expect([await db.user.find(1), await db.user.find(1).posts()]).toEqual([{ id: 1 }, ["post"]]);
  });

  test("pass through a rejecting prefix without an unhandled rejection", async () => {
    const db = mockDeep("db");
    when(db.select().from("users")).thenReject(new Error("too many"));
    longer(db);
    const query = db.select().from("users");
    await sleep(1);
    expect(await query.where("x")).toEqual([1]);
    await expect(db.select().from("users")).rejects.toThrow("too many");
  });

  test("do not use up the prefix's answers by passing through", async () => {
    const db = mockDeep("db");
    when(db.select().from("users")).thenResolve("first", "second");
    longer(db);
    await db.select().from("users").where("x");
    expect([await db.select().from("users"), await db.select().from("users")]).toEqual(["first", "second"]);
  });
});
