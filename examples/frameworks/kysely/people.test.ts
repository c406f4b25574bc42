import { anyNumber, mockDeep, verify, when } from "@stubito/vitest";
import type { Kysely } from "kysely";
import { expect, test } from "vitest";
import { add, type Database, nameOf } from "./people.ts";

test("a query is stubbed by its arguments", async () => {
  const db = mockDeep<Kysely<Database>>("db");
  when(db.selectFrom("person").select("name").where("id", "=", anyNumber()).executeTakeFirst()).thenResolve(undefined);
  when(db.selectFrom("person").select("name").where("id", "=", 1).executeTakeFirst()).thenResolve({ name: "Ann" });

  expect(await nameOf(db, 1)).toBe("Ann");
  expect(await nameOf(db, 2)).toBe("stranger");
});

test("a statement is verified to its last step", async () => {
  const db = mockDeep<Kysely<Database>>("db");

  await add(db, " Bob ");

  verify(db.insertInto("person").values({ name: "Bob" })).execute();
  expect(db.insertInto).toHaveBeenCalledOnceWith("person");
});
