// Importing these registers nothing: pass them to `expect.extend`.

import "./host.ts";

export * from "../../core/src/entries/matchers.ts";
