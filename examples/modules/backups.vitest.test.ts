// The code constructs a class from a mocked module. Each instance answers with the stubs on the prototype.

import { mock, verify, when } from "@stubito/vitest";
import { expect, test, vi } from "vitest";
import { countBackups } from "./backups.ts";
import { Bucket } from "./bucket.ts";

vi.mock("./bucket.ts", () => mock());

test("counts the files in the region's bucket", async () => {
  when(Bucket.prototype.list("backups/")).thenResolve(["monday.tar", "tuesday.tar"]);

  expect(await countBackups("eu")).toBe(2);

  new (verify(Bucket))("eu");
});
