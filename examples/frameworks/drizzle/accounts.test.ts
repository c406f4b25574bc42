import { any, anyFunction, mockDeep, never, verify, when } from "@stubito/vitest";
import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { accounts, type Database, list, withdraw } from "./accounts.ts";

type Transaction = Parameters<Parameters<Database["transaction"]>[0]>[0];

const ann = { id: 1, owner: "ann", balance: 50 };
const bob = { id: 2, owner: "bob", balance: 0 };

function inTransaction() {
  const [db, tx] = [mockDeep<Database>("db"), mockDeep<Transaction>("tx")];
  when(db.transaction(anyFunction())).thenCallback(tx);
  when(tx.query.accounts.findFirst({ where: eq(accounts.id, 1) })).thenResolve(ann);
  return { db, tx };
}

test("a query and a longer one each have their rows", async () => {
  const db = mockDeep<Database>("db");
  when(db.select().from(accounts)).thenResolve([ann, bob]);
  when(db.select().from(accounts).where(eq(accounts.owner, "bob"))).thenResolve([bob]);

  expect(await list(db)).toEqual([ann, bob]);
  expect(await list(db, "bob")).toEqual([bob]);
});

test("a transaction runs its callback, and gives its result", async () => {
  const { db, tx } = inTransaction();

  expect(await withdraw(db, 1, 20)).toBe(30);

  verify(tx.update(accounts).set({ balance: 30 })).where(eq(accounts.id, 1));
  verify(tx.update(accounts).set({ balance: 30 }), never()).where(eq(accounts.id, 2));
});

test("or its error", async () => {
  const { db, tx } = inTransaction();

  await expect(withdraw(db, 1, 60)).rejects.toThrow("not enough money");

  verify(tx, never()).update(any());
});
