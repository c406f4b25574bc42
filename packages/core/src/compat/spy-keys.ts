/** A runner's own functions on its spies. In Jest's automocks, `_protoImpl` is the spy on the prototype. */
const RUNNERS_KEY = /^(?:mock[CINRT]|getMock[IN]|withImplementation$|whenCalledWith$|_protoImpl$)/;

/** Whether a spy's property is the runner's doing, and so no member of the function that the spy stands for. */
export function isRunnersKey(key: PropertyKey): boolean {
  return typeof key !== "string" || RUNNERS_KEY.test(key);
}
