// Vitest's `deps.optimizer` moves a package's code out of its folder, and may put several packages in one file.

import assert from "node:assert/strict";
import { test } from "node:test";
import { runFixtures } from "../reports/support/child-runner.mjs";

const fixture = `
  import { is, Set as ImmutableSet } from "immutable";
  import { firstValueFrom, of } from "rxjs";
  import { startWith } from "rxjs/operators";
  import { isAllowed, whereAmI } from "acme-policy";
  import { expect, test } from "vitest";
  import { mock, verify, verifyNoInteractions } from "@stubito/vitest";

  test("the packages are optimized", () => expect(whereAmI()).toContain("/deps"));

  test("a known library's probes are no calls", async () => {
    const [user, other] = [mock(), mock()];
    expect([is(user, other), ImmutableSet([user, other, user]).size]).toEqual([false, 2]);
    expect(await firstValueFrom(of().pipe(startWith(user)))).toBe(user);
    verifyNoInteractions(user, other);
  });

  test("another package's calls are", () => {
    const user = mock();
    isAllowed(user);
    verify(user).schedule();
  });
`;

test("a mock tells packages apart inside optimized bundles", () => {
  const { status, output, files } = runFixtures("vitest", ["optimized.fixture.ts"], {
    config: {
      deps: { optimizer: { ssr: { enabled: true, include: ["immutable", "rxjs", "rxjs/operators", "acme-policy"] } } },
    },
    written: {
      "optimized.fixture.ts": fixture,
      "node_modules/acme-policy/package.json": '{ "name": "acme-policy", "type": "module", "main": "index.js" }',
      "node_modules/acme-policy/index.js": `
        import { isObservable } from "rxjs";
        export function isAllowed(user) { return !isObservable(user) && user.schedule?.(); }
        export const whereAmI = () => import.meta.url;`,
    },
  });
  assert.equal(status, 0, output);
  assert.equal(files[0].assertionResults.length, 3);
});
