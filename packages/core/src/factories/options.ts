import { setAudit } from "../audit/index.ts";
import { isArray, keys, Set } from "../intrinsics.ts";
import { misuse } from "../printing/errors.ts";
import { print } from "../printing/print.ts";
import { host, state } from "../runtime/state.ts";
import type { MockOptions, Settings } from "../types/options.ts";

const UNSTUBBED = ["undefined", "real", "self", "deep", "smartNull", "fail"];
const BOOLEAN = { accepts: (value: unknown): boolean => typeof value === "boolean", needs: "true or false" };
const RULES: Record<keyof MockOptions, typeof BOOLEAN> = {
  name: { accepts: (value) => typeof value === "string", needs: "a string" },
  unstubbed: {
    accepts: (value) => typeof value === "function" || UNSTUBBED.includes(value as string),
    needs: `${UNSTUBBED.map((name) => `"${name}"`).join(", ")} or a function`,
  },
  strict: BOOLEAN,
  byName: BOOLEAN,
  asData: BOOLEAN,
  ownsReads: BOOLEAN,
  sameChild: BOOLEAN,
};
const FOR_DEEP_MOCKS = {
  accepts: (value: unknown): boolean => !(value as MockOptions)?.name,
  needs: "options with no name",
};
const AUDIT = { accepts: (value: unknown): boolean => value === "warn" || value === "fail", needs: '"warn" or "fail"' };

/**
 * Sets the default options of the mocks made after it, and the audit, until the end of the test file.
 * An option set to `undefined` goes back to Stubito's own default.
 *
 * @example
 * configure({ strict: true, unstubbed: "smartNull" });
 */
export function configure(options: Settings): void {
  checkOptions(options ?? null, "configure", { ...RULES, audit: AUDIT, mockDeep: FOR_DEEP_MOCKS });
  if (options.mockDeep !== undefined) checkOptions(options.mockDeep, "mockDeep");
  if ((options as MockOptions).name !== undefined) {
    throw misuse("configure() cannot give every mock the same name.", 'Name each one: mock<UserRepo>("users").');
  }
  const { audit, ...defaults } = options;
  if (audit) requireSetup("The audit");
  if ("audit" in options) setAudit(audit);
  state.defaults = { ...state.defaults, ...defaults };
}

/** The given options over the defaults. Bad ones are rejected before anything is made. */
export function resolveOptions(options: unknown, usedIn: string, defaults: MockOptions = state.defaults): MockOptions {
  if (options === undefined) return defaults;
  checkOptions(options, usedIn);
  const given = Object.entries(options as MockOptions).filter(([, value]) => value !== undefined);
  return { ...defaults, ...Object.fromEntries(given) };
}

function checkOptions(options: unknown, usedIn: string, rules: Record<string, typeof BOOLEAN> = RULES): void {
  if (typeof options !== "object" || options === null || isArray(options)) {
    throw misuse(
      `The options of ${usedIn}() must be an object, but got ${print(options)}.`,
      "For example: { strict: true }",
    );
  }
  for (const key of keys(options)) {
    if (!keys(rules).includes(key)) throw unknownOption(key, usedIn, keys(rules));
    const { accepts, needs } = rules[key]!;
    const value = (options as Record<string, unknown>)[key];
    if (value !== undefined && !accepts(value))
      throw misuse(`The option ${key} cannot be ${print(value)}.`, `It takes ${needs}.`);
  }
  const { strict, unstubbed } = options as MockOptions;
  if (strict) requireSetup("strict: true");
  if (unstubbed === "fail") requireSetup('unstubbed: "fail"');
}

function unknownOption(key: string, usedIn: string, names: string[]): Error {
  if (key === "audit") return misuse("The audit is for a whole test file.", 'Call configure({ audit: "warn" }).');
  const letters = new Set(key.toLowerCase());
  const isClose = (name: string): boolean => {
    const own = new Set(name.toLowerCase());
    return (
      [...own].filter((letter) => !letters.has(letter)).length +
        [...letters].filter((letter) => !own.has(letter)).length <=
      1
    );
  };
  const guess = names.find(isClose);
  return misuse(
    `${usedIn}() has no option ${print(key)}.`,
    `${guess ? `Did you mean "${guess}"? ` : ""}The options are ${names.join(", ")}.`,
  );
}

/** What acts at the end of a test would silently do nothing without the hooks. */
export function requireSetup(feature: string): void {
  if (state.file) return;
  throw misuse(`${feature} acts at the end of each test, which needs Stubito's setup file.`, host().setupAdvice);
}
