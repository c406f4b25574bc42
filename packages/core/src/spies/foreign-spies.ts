import { knownLibraries } from "../compat/libraries.ts";
import { isReference, ownKeys } from "../intrinsics.ts";
import { isProxy } from "../platform.ts";
import { misuse } from "../printing/errors.ts";
import { ownValue } from "../reflection.ts";

/** Throws if a value is another library's spy, which the engine cannot read. With `orHolder`, also if it holds one. */
export function rejectForeignSpy(value: unknown, usedIn: string, orHolder = false): void {
  if (!isReference(value)) return;
  const held = orHolder && !isProxy(value) ? ownKeys(value).map((key) => ownValue(value, key)) : [];
  for (const one of [value, ...held]) {
    const found = typeof one === "function" && knownLibraries().find(({ spies }) => spies?.fits(one))?.spies;
    if (!found) continue;
    throw misuse(
      `${usedIn} was given ${one === value ? "a spy" : "an object of spies"} from ${found.library}, which Stubito cannot read or stub.`,
      `Use fn() in place of ${found.fn}, mock() in place of ${found.mock}, and spy(object) in place of ${found.spy}.`,
    );
  }
}
