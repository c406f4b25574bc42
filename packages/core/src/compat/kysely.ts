import type { Library } from "../model/values.ts";

/** The state of a Kysely query or expression is all private, but its syntax tree shows it. */
export const kysely: Library = {
  packages: "kysely",
  duckTyped: "toOperationNode",
  shapes: [{ members: ["toOperationNode"], parts: (builder) => ({ node: builder.toOperationNode() }) }],
};
