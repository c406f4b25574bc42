import type { Library } from "../model/values.ts";
import { ownValue } from "../reflection.ts";
import { liveValue } from "./copies.ts";

/** Jasmine's spies, and its matchers such as `jasmine.objectContaining`, which expect to be handed Jasmine's equality. */
export const jasmine: Library = {
  packages: "jasmine-core",
  inspects: true,
  spies: {
    library: "Jasmine",
    fits: (fn) => ["and", "calls", "withArgs"].every((key) => ownValue(fn, key)),
    fn: "jasmine.createSpy()",
    mock: "jasmine.createSpyObj(…)",
    spy: "spyOn(object, name)",
  },
  shapes: [
    {
      members: ["jasmineToString", "asymmetricMatch"],
      kind: "identity",
      accepts(matcher, actual, isMatch) {
        // Some of them put the wanted value first, and some the actual one.
        const equals = (first: unknown, second: unknown): boolean => isMatch(first, second) || isMatch(second, first);
        const contains = (items: unknown[], wanted: unknown): boolean => items.some((item) => isMatch(item, wanted));
        return matcher.asymmetricMatch(matcher.constructor.name === "Is" ? liveValue(actual) : actual, {
          equals,
          contains,
        });
      },
      text: (matcher, print) => matcher.jasmineToString(print),
    },
  ],
};
