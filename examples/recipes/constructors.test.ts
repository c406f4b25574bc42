// It is a class that the code constructs.

import { mock, spy, verify, when } from "@stubito/vitest";
import { expect, test } from "vitest";

class Bucket {
  constructor(readonly region: string) {
    throw new Error("no credentials");
  }

  list(): string[] {
    return [];
  }
}

/** Stands for an SDK's default export. A class that is imported by name needs the runner's module mock first. */
const sdk = { Bucket };

function countBackups(region: string): number {
  return new sdk.Bucket(region).list().length;
}

test("calledWith answers new", () => {
  const bucket = mock(Bucket);
  when(bucket.list()).thenReturn(["monday.tar", "tuesday.tar"]);
  when(spy(sdk).Bucket).calledWith("eu").thenReturn(bucket);

  expect(countBackups("eu")).toBe(2);
  verify(sdk.Bucket)("eu");
});
