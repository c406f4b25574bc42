/** For a library that calls `equals` on whatever has one: a mock equals only itself. */
export function equalsByIdentity(key: PropertyKey): { value: unknown } | undefined {
  return key === "equals" ? { value: isItself } : undefined;
}

function isItself(this: unknown, other: unknown): boolean {
  return this === other;
}
