// Node's modules are looked up and not imported, so that the standalone entry also loads where there are none.

/** One of Node's own modules. It throws on a platform that lacks it. */
export function nodeModule<Module>(name: string): Module {
  return (globalThis as unknown as { process: { getBuiltinModule(name: string): Module } }).process.getBuiltinModule(
    name,
  );
}

/** What `require(name)` gives in the file or folder `from`. */
export function requireFrom<Module>(from: string, name: string): Module {
  return nodeModule<{ createRequire(from: string): (name: string) => Module }>("module").createRequire(from)(name);
}
