// A method takes its context in a second parameter list.

import { any, anyString, captor, doReject, eq, mock, never, verify, when } from "@stubito/vitest";
import { expect, test } from "vitest";

interface Tenant {
  id: string;
}

interface Accounts {
  register(name: string): (tenant: Tenant) => Promise<string>;
}

function registerEverywhere(accounts: Accounts, name: string, tenants: Tenant[]): Promise<string[]> {
  return Promise.all(
    tenants.map((tenant) =>
      accounts
        .register(name)(tenant)
        .catch(() => "failed"),
    ),
  );
}

const acme = { id: "acme" };
const globex = { id: "globex" };

test("two stubs share a first list", async () => {
  const accounts = mock<Accounts>();
  // With literals only, register("ann") would be a real call that returns undefined. eq() makes it a recording.
  when(accounts.register(eq("ann"))(acme)).thenResolve("acme/1");
  doReject(new Error("full")).when(accounts).register("ann")(globex);

  expect(await registerEverywhere(accounts, "ann", [acme, globex])).toEqual(["acme/1", "failed"]);
});

test("every list is verified", async () => {
  const accounts = mock<Accounts>();
  when(accounts.register(anyString())(any())).thenResolve("created");

  await registerEverywhere(accounts, "ann", [acme]);

  const tenant = captor<Tenant>();
  verify(accounts).register("ann")(tenant.capture());
  verify(accounts, never()).register("ann")(globex);
  expect(tenant.value).toBe(acme);
});
