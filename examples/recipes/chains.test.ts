// It is a fluent builder, or a client with long chains.

import { anyNumber, mock, mockDeep, verify, when } from "@stubito/vitest";
import { expect, test } from "vitest";

interface Client {
  users: { byId(id: number): { profile(): Promise<{ name: string }> } };
}

interface Search {
  where(field: string, value: string): Search;
  limit(count: number): Search;
  run(): string[];
}

async function displayName(client: Client, id: number): Promise<string> {
  return (await client.users.byId(id).profile()).name;
}

function topBooks(search: Search): string[] {
  return search.where("kind", "book").limit(3).run();
}

test("a deep mock is stubbed through the whole chain", async () => {
  const client = mockDeep<Client>();
  when(client.users.byId(anyNumber()).profile()).thenResolve({ name: "Guest" });
  when(client.users.byId(1).profile()).thenResolve({ name: "Ann" });

  expect([await displayName(client, 1), await displayName(client, 2)]).toEqual(["Ann", "Guest"]);

  verify(client.users.byId(2)).profile();
  expect(client.users.byId).toHaveBeenCalledTimes(2);
});

test("a builder returns itself until the last step", () => {
  const search = mock<Search>({}, { unstubbed: "self" });
  when(search.run()).thenReturn(["Emma"]);

  expect(topBooks(search)).toEqual(["Emma"]);
  verify(search).limit(3);
});
