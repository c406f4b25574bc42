import { setUp } from "./host.ts";
import { takeOverSpies } from "./internals.ts";

// A plain import would be left out of the declaration file, and the matchers' types with it.
export type * from "./matcher-types.ts";

setUp(takeOverSpies);
