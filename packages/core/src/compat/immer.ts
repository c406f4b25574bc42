import { isArray } from "../intrinsics.ts";
import type { Foreign, Library } from "../model/values.ts";
import { ownValue } from "../reflection.ts";
import { shallowCopy } from "./copies.ts";
import { findQuietly, partsOfProxy } from "./proxies.ts";

/** Immer revokes a draft when its recipe ends, so a draft is read from the state behind its proxy. */
export const immer: Library = {
  reserved: "#immer-.*",
  wrapper: {
    owns: (object, target) => findQuietly(Object(stateOf(target)), "draft_")?.value === object,
    plainOf(draft) {
      const { copy_, base_ } = stateOf(partsOfProxy(draft)[0]!);
      return shallowCopy(copy_ ?? base_);
    },
  },
};

function stateOf(target: object): Foreign {
  return isArray(target) ? ownValue(target, 0) : target;
}
