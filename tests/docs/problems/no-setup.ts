import { mock } from "@stubito/vitest";
import { expect, test } from "vitest";

test("strictness", () => void mock({}, { strict: true }));

test("a matcher of Stubito's", () => expect(mock().find).toHaveBeenCalledOnceWith());
