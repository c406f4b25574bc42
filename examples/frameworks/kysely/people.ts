import type { Generated, Kysely } from "kysely";

export interface Database {
  person: { id: Generated<number>; name: string };
}

/** The person's name, or "stranger". */
export async function nameOf(db: Kysely<Database>, id: number): Promise<string> {
  const person = await db.selectFrom("person").select("name").where("id", "=", id).executeTakeFirst();
  return person?.name ?? "stranger";
}

/** Adds a person. */
export async function add(db: Kysely<Database>, name: string): Promise<void> {
  await db.insertInto("person").values({ name: name.trim() }).execute();
}
