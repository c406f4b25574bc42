// A module that exports a client, as Prisma and Drizzle projects have.

export interface Client {
  products: { priceOf(item: string): Promise<number> };
}

function connect(): Client {
  throw new Error("Connected to the real database.");
}

export const db = connect();
