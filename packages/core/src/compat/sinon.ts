import type { Library } from "../model/values.ts";

/** Sinon's matchers, such as `sinon.match.string`. */
export const sinon: Library = {
  packages: "sinon|@sinonjs/.+",
  inspects: true,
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
