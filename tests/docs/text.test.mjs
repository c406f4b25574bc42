import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/workspace.mjs";
import { blocksOf, pages } from "./pages.mjs";

const linksOf = ({ path, text }) =>
  [...text.matchAll(/\]\(([^)#:]*)(?:#([\w-]+))?\)/g)].map(([, file, anchor]) => ({
    file: file ? join(root, dirname(path), file) : join(root, path),
    anchor,
  }));

function anchorsIn(file) {
  const headings = readFileSync(file, "utf8").match(/(?<=^#+ ).*/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

test("every link leads somewhere", () => {
  const isBroken = ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsIn(file).includes(anchor));
  const broken = pages.flatMap((page) =>
    linksOf(page)
      .filter(isBroken)
      .map((link) => ({ page: page.path, ...link })),
  );
  assert.deepEqual(broken, []);
});

test("every page and every recipe is linked", () => {
  const linked = pages.flatMap(linksOf).map(({ file }) => file);
  for (const folder of ["docs", "examples/recipes"]) {
    for (const file of readdirSync(join(root, folder))) assert.ok(linked.includes(join(root, folder, file)), file);
  }
});

test("each message in the manual is one that a runner really showed", () => {
  const folder = join(root, "tests/reports/snapshots");
  const shown = readdirSync(folder)
    .map((file) => readFileSync(join(folder, file), "utf8"))
    .join("");
  // The output of a page's own project is checked where that project is built.
  const messages = pages.flatMap((page) => blocksOf(page, "text")).filter(({ tag }) => tag !== "output");
  assert.notEqual(messages.length, 0);
  for (const { code } of messages) assert.ok(shown.includes(code), code);
});
