import "./host.ts";

// A plain import would be left out of the declaration file, and the matchers' types with it.
export type * from "./matcher-types.ts";
import { takeOverSpies } from "./circus.ts";
import { setUp } from "./hooks.ts";

setUp();
takeOverSpies();
