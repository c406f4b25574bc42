import type { Library } from "../model/values.ts";

/** A Moment keeps the text that it was parsed from, and how that went. */
export const moment: Library = {
  packages: "moment",
  markers: "_isAMomentObject",
  shapes: [
    {
      members: ["creationData", "utcOffset"],
      field: "_isAMomentObject",
      isInternal: (key) =>
        /^_(?:[adfilwz]|is(?:AMomentObject|UTC|Valid)|strict|tzm|offset|pf|locale|changeInProgress|isDSTShifted)$/.test(
          key,
        ),
      parts: (time) => ({ time: +time, offset: time.utcOffset() + 0, zone: time._z?.name, locale: time.locale() }),
    },
  ],
};
