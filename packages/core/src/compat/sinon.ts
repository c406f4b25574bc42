import type { Library } from "../model/values.ts";
import { ownValue } from "../reflection.ts";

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
      accepts: (matcher, actual) => matcher.test(actual),
      text: ({ message }) => message,
    },
  ],
};
