// What is known of a value without running the code that makes it.

import type ts from "typescript";

/** The variables of one block or function. */
export interface Scope {
  variables: Map<string, Value>;
  outer: Scope | undefined;
}

/** A value, told from others by identity: a variable that is set anew in each test holds another `Value` in each. */
export class Value {
  /** The code that made it. */
  node: ts.Node | undefined;
  /** The test that made it, or `undefined` if it is there for all of them. */
  readonly test: number | undefined;
  /** The name that it was read by, if it is a property, an import or a global. */
  key: string | undefined;
  /** The object that it was read from. */
  owner: Value | undefined;
  /** Two values of one shape and the same parts are equal. A primitive's shape is its JSON. */
  shape: string | undefined;
  /** An array's items, a literal's values, or a call's arguments. */
  parts: Value[];
  /** The function that gave it. */
  callee: Value | undefined;
  /** The arguments of the helper that returned it. */
  helperArgs: Value[] | undefined;
  /** For a function, where it was made. */
  scope: Scope | undefined;
  readonly members: Map<string, Value>;

  constructor(
    test: number | undefined,
    { node, key, owner, shape, parts, callee, scope, members }: Partial<Value> = {},
  ) {
    this.test = test;
    this.node = node;
    this.key = key;
    this.owner = owner;
    this.shape = shape;
    this.parts = parts ?? [];
    this.callee = callee;
    this.scope = scope;
    this.members = members ?? new Map();
  }

  /** A property's value. It is the same each time, until the property is assigned. */
  member(key: string): Value {
    if (!this.members.has(key)) this.members.set(key, new Value(this.test, { key, owner: this }));
    return this.members.get(key)!;
  }

  /** Whether it is a string, a number or another primitive that is written out. */
  get isPrimitive(): boolean {
    return this.shape !== undefined && /^(?:["\d-]|true$|false$|null$|undefined$)/.test(this.shape);
  }

  /** The value that a path of reads and calls starts at: `test` for `test.each(rows)`. */
  get root(): Value {
    return (this.owner ?? this.callee)?.root ?? this;
  }

  /** It and all that its known properties hold, at any depth, with or without the objects that are written out. */
  withMembers(withLiterals: boolean): Set<Value> {
    const all = new Set<Value>([this]);
    for (const value of all)
      for (const member of value.members.values()) if (withLiterals || !member.shape?.startsWith("{")) all.add(member);
    return all;
  }
}

/** Whether two values are surely equal. */
export function isSameValue(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (a.shape === undefined || a.shape !== b.shape) return false;
  return (!a.callee || isSameValue(a.callee, b.callee!)) && areSameValues(a.parts, b.parts);
}

/** Whether two lists are surely equal. */
export function areSameValues(a: readonly Value[], b: readonly Value[]): boolean {
  return a.length === b.length && a.every((one, index) => isSameValue(one, b[index]!));
}

/** A new scope inside another. */
export function scopeIn(outer: Scope | undefined): Scope {
  return { variables: new Map(), outer };
}

/** The nearest scope that has a variable. */
export function holderOf(scope: Scope | undefined, name: string): Scope | undefined {
  return !scope || scope.variables.has(name) ? scope : holderOf(scope.outer, name);
}

/** The shortest path, such as `api.find`, that leads from a scope's variables to a value. */
export function pathTo(wanted: Value, scope: Scope): string | undefined {
  const paths = new Map<Value, string>();
  for (let one: Scope | undefined = scope; one; one = one.outer)
    for (const [name, value] of one.variables)
      if (holderOf(scope, name) === one && !paths.has(value)) paths.set(value, name);
  for (const [value, path] of paths) {
    if (value === wanted) return path;
    for (const [key, member] of value.members)
      if (!paths.has(member) && /^[a-z_$][\w$]*$/i.test(key)) paths.set(member, `${path}.${key}`);
  }
  return undefined;
}
