import { eq } from "drizzle-orm";
import type { NodePgDatabase } from "drizzle-orm/node-postgres";
import { integer, pgTable, text } from "drizzle-orm/pg-core";

export const accounts = pgTable("accounts", {
  id: integer().primaryKey(),
  owner: text().notNull(),
  balance: integer().notNull(),
});

export type Database = NodePgDatabase<{ accounts: typeof accounts }>;

/** Every account, or those of one owner. */
export async function list(db: Database, owner?: string) {
  const all = db.select().from(accounts);
  return await (owner === undefined ? all : all.where(eq(accounts.owner, owner)));
}

/** Takes money from an account, and gives the new balance. */
export function withdraw(db: Database, id: number, amount: number): Promise<number> {
  return db.transaction(async (tx) => {
    const account = await tx.query.accounts.findFirst({ where: eq(accounts.id, id) });
    if (!account || account.balance < amount) throw new Error("not enough money");
    const balance = account.balance - amount;
    await tx.update(accounts).set({ balance }).where(eq(accounts.id, id));
    return balance;
  });
}
