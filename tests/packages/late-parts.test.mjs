// The Vitest adapter keeps its rarely used code as text. See scripts/late-parts.mjs.

import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { root } from "../../scripts/workspace.mjs";
import { launch } from "../support/launch.mjs";

mkdirSync(join(root, "tests/.cache"), { recursive: true });
const folder = mkdtempSync(join(root, "tests/.cache/late-parts-"));
after(() => rmSync(folder, { recursive: true, force: true }));

writeFileSync(
  join(folder, "report.test.js"),
  `import { expect, test } from "vitest";
  import { mock, verify } from "@stubito/vitest";

  test("a failure has its words", () => {
    expect(() => new Function("")).toThrow(EvalError);
    const users = mock("users");
    users.save({ id: 1 });
    expect(() => verify(users).save({ id: 2 })).toThrow("users.save() was called with different arguments.");
  });`,
);

test("the parts load where Node forbids making code from strings", () => {
  const config = {
    execArgv: ["--disallow-code-generation-from-strings"],
    server: { deps: { external: [] } },
  };
  const amend = "config.test.server.deps.external.push(/adapter.dist/);";
  const { status, output } = launch("vitest", folder, ["report.test.js"], { setup: false, config, amend });
  assert.equal(status, 0, output);
});

writeFileSync(
  join(folder, "inline.test.js"),
  `import { expect, test } from "vitest";
  import * as stubito from "@stubito/vitest";

  test("every export is there, and advice keeps its text", async () => {
    expect(Object.keys(stubito).filter((name) => stubito[name] === undefined)).toEqual([]);
    const module = Object.freeze({ __esModule: true, load() {} });
    expect(() => stubito.spy(module)).toThrow("vi.mock" + "(path, { spy: true })");
  });`,
);

test("the adapter works where Vitest transforms it, as it does a linked package", () => {
  const { status, output } = launch("vitest", folder, ["inline.test.js"], {
    config: { server: { deps: { inline: true } } },
  });
  assert.equal(status, 0, output);
});
