// The engine's questions about one place in the user's source. Each gives `undefined` if the source does not show.

import type { Diagnosis, Place, WhenArgument } from "../model/diagnosis.ts";
import type { Site } from "../model/site.ts";
import { placeOf } from "../runtime/sites.ts";
import { askSource } from "./diagnosis.ts";

function askAt<Answer>(site: Site, question: (diagnosis: Diagnosis, place: Place) => Answer): Answer | undefined {
  const place = placeOf(site);
  return place && askSource((diagnosis) => question(diagnosis, place));
}

/** What the source calls the mock or spy that was made at a site, or the runner's spy that `when` got there. */
export function nameAt(site: Site): string | undefined {
  return askAt(site, (diagnosis, place) => diagnosis.nameAt(place));
}

/** The variables of the array pattern that takes the result of the call at a site, unless it has a rest element. */
export function takenAt(site: Site): (string | undefined)[] | undefined {
  return askAt(site, (diagnosis, place) => diagnosis.takenAt(place));
}

/** The form of the argument of the `when` at a site. */
export function argumentOf(when: Site): WhenArgument | undefined {
  return askAt(when, (diagnosis, place) => diagnosis.argumentOf(place));
}

/** Whether the `when` at a site was given the result of a call. Without the call's site, only its key can tell. */
export function isGivenTo(when: Site, call: Site | undefined, key: unknown): boolean | undefined {
  return askAt(when, (diagnosis, place) =>
    diagnosis.isGivenTo(place, call && placeOf(call), typeof key === "string" ? key : undefined),
  );
}

/** Whether nothing ran between the `getter`, `setter` or `spy` at a site and a check: by default, an `expect` around it. */
export function ranNothingBetween(watched: Site, checked?: Site): boolean | undefined {
  return askAt(watched, (diagnosis, place) => diagnosis.isCheckedAtOnce(place, checked && placeOf(checked)));
}
