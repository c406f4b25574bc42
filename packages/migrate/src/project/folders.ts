import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";

/** A folder, and each one above it. */
export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

/** A folder, and each one above it up to the root of its repository, if it is in one. */
export const foldersAround: (folder: string) => string[] = cached((folder) =>
  dirname(folder) === folder || existsSync(join(folder, ".git"))
    ? [folder]
    : [folder, ...foldersAround(dirname(folder))],
);

/** Whether a path is a folder, or lies in it. */
export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** Reads each path once. Nothing is written until all has been read, so no answer goes stale. */
export function cached<Value>(read: (path: string) => Value): (path: string) => Value {
  const values = new Map<string, Value>();
  return (path) => {
    if (!values.has(path)) values.set(path, read(path));
    return values.get(path)!;
  };
}
