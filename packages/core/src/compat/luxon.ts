import type { Foreign, Library } from "../model/values.ts";
import { UNCHANGING } from "./copies.ts";

/** Luxon's dates and durations keep caches among their fields. */
export const luxon: Library = {
  packages: "luxon",
  markers: "isLuxon\\w+",
  shapes: [
    {
      members: ["toISOWeekDate", "toMillis"],
      field: "isLuxonDateTime",
      isInternal: (key) => /^(?:ts|_zone|loc|invalid|(?:w|localW)eekData|c|o|isLuxonDateTime)$/.test(key),
      parts: (time) => ({ time: time.toMillis(), zone: time.zoneName, ...settings(time) }),
      copy: UNCHANGING,
    },
    {
      members: ["shiftTo", "toObject"],
      field: "isLuxonDuration",
      isInternal: (key) => /^(?:values|loc|invalid|matrix|conversionAccuracy|isLuxonDuration)$/.test(key),
      parts: (span) => ({ ...span.toObject(), ...settings(span) }),
      copy: UNCHANGING,
    },
  ],
};

function settings({ locale, numberingSystem, outputCalendar, invalidReason }: Foreign): object {
  return { locale, numberingSystem, outputCalendar, invalidReason };
}
