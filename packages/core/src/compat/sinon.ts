import type { Library } from "../model/values.ts";
import { ownValue } from "../reflection.ts";
import { liveValue } from "./copies.ts";

/** Sinon's matchers, such as `sinon.match.string`, and its spies. */
export const sinon: Library = {
  packages: "sinon|@sinonjs/.+",
  inspects: true,
  spies: {
    library: "Sinon",
    fits: (fn) => ownValue(fn, "isSinonProxy") === true,
    fn: "sinon.stub()",
    mock: "sinon.createStubInstance(…)",
    spy: "sinon.spy(object)",
  },
  shapes: [
    {
      members: ["or", "and"],
      field: "message",
      fits: (matcher) => "test" in matcher,
      kind: "identity",
      // An argument that has changed since the call is a copy, which `match.same` would refuse.
      accepts: (matcher, actual) => matcher.test(matcher.message.startsWith("same(") ? liveValue(actual) : actual),
      text: ({ message }) => message,
    },
  ],
};
