// What the matchers entry of each adapter exports.

import { matchers } from "../verification/expect-matchers.ts";

/**
 * The spy has had one call in all, and it had these arguments.
 *
 * @example
 * expect(users.find).toHaveBeenCalledOnceWith("ann");
 */
export const toHaveBeenCalledOnceWith: typeof matchers.toHaveBeenCalledOnceWith = matchers.toHaveBeenCalledOnceWith;

/**
 * Exactly this many of the spy's calls had these arguments.
 *
 * @example
 * expect(users.find).toHaveBeenCalledTimesWith(2, anyString());
 */
export const toHaveBeenCalledTimesWith: typeof matchers.toHaveBeenCalledTimesWith = matchers.toHaveBeenCalledTimesWith;

/**
 * Every call on the mock or spy has been verified.
 *
 * @example
 * expect(users).toHaveNoMoreInteractions();
 */
export const toHaveNoMoreInteractions: typeof matchers.toHaveNoMoreInteractions = matchers.toHaveNoMoreInteractions;

/**
 * Every stub of the mock or spy that is not lenient has answered a call.
 *
 * @example
 * expect(users).toHaveUsedAllStubs();
 */
export const toHaveUsedAllStubs: typeof matchers.toHaveUsedAllStubs = matchers.toHaveUsedAllStubs;
