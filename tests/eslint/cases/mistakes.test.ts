// With the manual's config, each marked line is still reported.

import { after, any, mock, timeout, verify, when } from "@stubito/vitest";
import { test } from "vitest";
import type { Store, Users } from "../../types/shared/model.ts";

const [users, store] = [mock<Users>(), mock<Store>()];

test("a promise is dropped", () => {
  verify(users, timeout(5)).count(); // no-floating-promises
  verify(store, after(5)).transaction(any()); // no-floating-promises
  store.transaction(() => users.flush()); // no-floating-promises
});

test("nothing is checked", stubOnly); // expect-expect

function stubOnly() {
  when(users.count()).thenReturn(1);
}
