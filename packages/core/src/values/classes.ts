import { getPrototypeOf, sourceOf } from "../intrinsics.ts";
import { functionName, levelsOf, ownValue } from "../reflection.ts";
import { className } from "./kinds.ts";

/** The same class, or its namesake in another realm: Node's own errors and Maps are foreign inside Jest. */
export function haveSameClass(first: object, second: object): boolean {
  if (getPrototypeOf(first) === getPrototypeOf(second)) return true;
  return className(first) === className(second) && levelsOf(first).at(-1) !== levelsOf(second).at(-1);
}

/** Whether one is a literal, or is an instance of the other's class. A reloaded copy of a class goes by its name. */
export function areRelated(first: object, second: object): boolean {
  if (getPrototypeOf(first) === getPrototypeOf(second)) return true;
  const [ours, theirs] = [classesOf(first), classesOf(second)];
  return ours.length === 0 || theirs.length === 0 || includes(ours, theirs[0]!) || includes(theirs, ours[0]!);
}

/** Whether an object has no class of its own. */
export function isLiteral(object: object): boolean {
  return classesOf(object).length === 0;
}

function includes(classes: object[], one: object): boolean {
  const name = functionName(one);
  // Two classes without a name are namesakes only if nothing else tells them apart.
  return classes.some(
    (other) => other === one || (name ? functionName(other) === name : sourceOf(other) === sourceOf(one)),
  );
}

/** An object's class and its ancestors, nearest first. */
function classesOf(object: object): object[] {
  return levelsOf(getPrototypeOf(object))
    .map((level) => ownValue(level, "constructor"))
    .filter((type) => typeof type === "function" && !["Array", "Object"].includes(functionName(type))) as object[];
}
