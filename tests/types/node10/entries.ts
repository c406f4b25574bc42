// This resolution reads no "exports". An entry that it cannot find is an error, and so is one that has lost its types.

import * as standalone from "@stubito/core/standalone";
import * as onJest from "@stubito/jest";
import * as jestMatchers from "@stubito/jest/matchers";
import type {} from "@stubito/jest/setup";
import * as onVitest from "@stubito/vitest";
import * as vitestMatchers from "@stubito/vitest/matchers";
import type {} from "@stubito/vitest/setup";
import { expect as jestExpect } from "@jest/globals";
import { expect } from "vitest";
import type { Users } from "../shared/model.ts";

const users = onVitest.mock<Users>();
onVitest.when(users.count()).thenReturn(1);
expect(users).toHaveUsedAllStubs();
expect(users.find).toHaveBeenCalledTimesWith(1, "ann");
expect.extend({ ...vitestMatchers });
jestExpect(onJest.mock<Users>()).toHaveUsedAllStubs();
jestExpect.extend({ ...jestMatchers });

// @ts-expect-error -- it returns a number
users.count.mockReturnValue("1");
// @ts-expect-error -- it returns a number
onVitest.fn<Users["count"]>().mockReturnValue("1");
// @ts-expect-error -- it takes a string
expect(users.find).toHaveBeenCalledTimesWith(1, 2);
// @ts-expect-error -- it returns a number
onJest.mock<Users>().count.mockReturnValue("1");
// @ts-expect-error -- it returns a number
standalone.mock<Users>().count.mockReturnValue("1");
