import { getOwnPropertyDescriptor, ownKeys, Set, Symbol } from "../intrinsics.ts";

/** Names that tools read to learn what an object is. A mock that had them all would be taken for everything. */
const PROBED_NAMES = new Set<PropertyKey>([
  // Promises, printing, equality and modules
  "then",
  "toJSON",
  "asymmetricMatch",
  "$$typeof",
  "_isMockFunction",
  "__esModule",
  "prototype",
  // DOM nodes
  "nodeType",
  "nodeName",
  "tagName",
  "hasAttribute",
  "isEqualNode",
  // NestJS
  "onModuleInit",
  "onModuleDestroy",
  "onApplicationBootstrap",
  "beforeApplicationShutdown",
  "onApplicationShutdown",
  // Angular
  "ngOnChanges",
  "ngOnInit",
  "ngDoCheck",
  "ngAfterContentInit",
  "ngAfterContentChecked",
  "ngAfterViewInit",
  "ngAfterViewChecked",
  "ngOnDestroy",
  ...ownKeys(Symbol)
    .map((key) => getOwnPropertyDescriptor(Symbol, key)?.value)
    .filter((value) => typeof value === "symbol" && !isDisposal(value)),
]);

/** Immutable's and Vue's markers, and the protocols that are spelt `@@name`. */
const PROBED_PREFIX = /^(?:@@|__v_)/;
const PROBED_SYMBOL =
  /^(?:nodejs\.(?!dispose|asyncDispose)|immer-|chai\/|tinyspy:|jest[.:-]|vitest[.:-]|react\.|stubito\.)/;

/** Whether tools look for this key, so that a mock must not invent it. */
export function isProbe(key: PropertyKey): boolean {
  if (PROBED_NAMES.has(key)) return true;
  return typeof key === "symbol" ? PROBED_SYMBOL.test(Symbol.keyFor(key) ?? "") : PROBED_PREFIX.test(key as string);
}

/** Whether `using` or `await using` calls this key. */
export function isDisposal(key: PropertyKey): boolean {
  return typeof key === "symbol" && /^(?:Symbol|nodejs)\.(?:asyncD|d)ispose$/.test(key.description ?? "");
}
