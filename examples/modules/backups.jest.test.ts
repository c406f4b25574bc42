// The code constructs a class from a mocked module. Each instance answers with the stubs on the prototype.

import { expect, test } from "@jest/globals";
import { mock, verify, when } from "@stubito/jest";
import { countBackups } from "./backups.ts";
import { Bucket } from "./bucket.ts";

// SWC hoists `jest.mock` only where `jest` is the global.
declare const jest: typeof import("@jest/globals").jest;

jest.mock("./bucket.ts", () => mock());

test("counts the files in the region's bucket", async () => {
  when(Bucket.prototype.list("backups/")).thenResolve(["monday.tar", "tuesday.tar"]);

  expect(await countBackups("eu")).toBe(2);

  new (verify(Bucket))("eu");
});
