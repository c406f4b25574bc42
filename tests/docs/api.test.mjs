import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/workspace.mjs";
import { apiPage } from "./api-page.mjs";
import { readPage } from "./pages.mjs";

const PAGE = "docs/api.md";

test("the API reference says what the doc comments say", async () => {
  const made = await apiPage(join(root, PAGE));
  if (process.env.UPDATE_SNAPSHOTS) writeFileSync(join(root, PAGE), made);
  assert.equal(readPage(PAGE).text, made);
});

test("it has an entry for every public export", () => {
  const entries = readPage(PAGE).text.match(/(?<=^### ).*/gm);
  const lists = Object.values(JSON.parse(readPage("tests/packages/public-exports.json").text));
  const exported = lists.flatMap((names) => names.split(" ")).filter(Boolean);
  assert.deepEqual(
    exported.filter((name) => !entries.includes(name)),
    [],
  );
});
