/**
 * What a call gives when no stub answers it.
 *
 * @example
 * const unstubbed: Unstubbed = ({ name, args }) => `${name}(${args.join()})`;
 */
export type Unstubbed =
  | "undefined"
  | "real"
  | "self"
  | "deep"
  | "smartNull"
  | "fail"
  | ((call: { name: string; args: unknown[] }) => unknown);

/**
 * Settings of one mock, or with `configure`, of all later ones.
 *
 * @example
 * const users = mock<UserRepo>({}, { name: "users", strict: true, unstubbed: "fail" });
 */
export interface MockOptions {
  /** Shown in messages. The default is the class's name. */
  name?: string | undefined;
  /** What a call that no stub answers gives. The default is `"undefined"`. */
  unstubbed?: Unstubbed | undefined;
  /** A stub that a test makes and never uses fails that test. */
  strict?: boolean | undefined;
  /** A wanted argument that is a function with no parameters means `lazy(itsValue)`. */
  byName?: boolean | undefined;
  /** The mock stands for a record: the runner's `toEqual` compares its values, and a deep one is no function. */
  asData?: boolean | undefined;
  /** A member becomes an own property once it is read, as in mock-extended. */
  ownsReads?: boolean | undefined;
  /** A deep mock's method gives one and the same child whatever its arguments, as in golevelup. */
  sameChild?: boolean | undefined;
}

/**
 * What the audit does with its list at the end of a test file: print it, or fail the file with it.
 *
 * @example
 * configure({ audit: process.env.CI ? "fail" : "warn" });
 */
export type AuditLevel = "warn" | "fail";

/**
 * What `configure` takes: the default options of mocks, and the audit.
 *
 * @example
 * configure({ unstubbed: "smartNull", audit: "warn" });
 */
export interface Settings extends Omit<MockOptions, "name"> {
  /** Lists the lines whose stubs no test used, and the once-answers that leaked into a later test. Off by default. */
  audit?: AuditLevel | undefined;
  /** The default options of `mockDeep` alone. They go before the others, and may set its `unstubbed`. */
  mockDeep?: Omit<MockOptions, "name"> | undefined;
}
