import { liveValue } from "../compat/copies.ts";
import { apply, isReference, keys } from "../intrinsics.ts";
import { classReaders, readWith } from "./hidden-state.ts";
import { takeSnapshot } from "./snapshot.ts";

/** An instance with no more values than this is clearer field by field than in its own words. */
const FEW_VALUES = 16;

/**
 * The text or number that an instance gives for itself: always if that is its JSON, as with dates, decimals and ids,
 * and else its `toString` if its fields are many.
 */
export function shortForm(instance: object): string | number | undefined {
  const conversions = classReaders(instance)?.conversions;
  if (!conversions?.size) return undefined;
  const copy = takeSnapshot([instance], FEW_VALUES);
  if (copy?.holdsMatcher) return undefined;
  for (const name of copy?.truncated ? ["toJSON", "toString"] : ["toJSON"]) {
    const conversion = conversions.get(name);
    const form = conversion && convert(conversion, instance);
    if (typeof form === "number" || (typeof form === "string" && !form.startsWith("[object "))) return form;
    // Its JSON has a structure, so a text would leave something out.
    if (isReference(form) && keys(form).length > 0) return undefined;
  }
  return undefined;
}

function convert(conversion: () => unknown, instance: object): unknown {
  if (liveValue(instance) === instance) return readWith(conversion, instance);
  try {
    // It has changed since the call. The live one would give what it is now.
    return apply(conversion, instance, []);
  } catch {
    return undefined;
  }
}
