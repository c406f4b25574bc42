// What the generated programs mock, and how they say what happened. The command does not look into this file.

import { appendFileSync } from "node:fs";

export interface Row {
  id: number;
  name?: string;
  tags?: string[] | string;
  lines?: { sku: string; count: number }[];
}

export class Outage extends Error {}

export class User implements Row {
  constructor(public id: number) {}
}

export class Store {
  isOpen = true;
  title = "real title";
  get size(): any {
    return "real size";
  }
  find(id: any, _limit?: any): any {
    return `real ${String(id)}`;
  }
  save(_row: any): any {
    return "really saved";
  }
}

export interface Table {
  count(): any;
  remove(): any;
  row(id?: any): { read(): any };
}

export interface Database {
  label: string;
  users: Store;
  ping(id?: any): any;
  table(name?: any): Table;
}

export const ann: Row = { id: 1, name: "ann", tags: ["admin", "staff"], lines: [{ sku: "a", count: 1 }] };
export const bob: Row = { id: 2, tags: "administrator" };

/** Calls a function from code that the test file does not show. */
export const call = (target: any, ...args: unknown[]) => target(...args);
export const callMethod = (owner: any, name: string, ...args: unknown[]) => owner[name](...args);

/** Only the programs' own values are shown. The libraries word their errors differently. */
function shown(value: unknown): string {
  if (value === Outage) return "the class";
  if (value instanceof Outage) return `outage ${value.message}`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** Notes what a step gave, or that it threw. */
export async function record(step: string, work: () => unknown): Promise<void> {
  let outcome = "throws";
  try {
    const result = work();
    if (result instanceof Promise) outcome = "rejects";
    outcome = result instanceof Promise ? `resolves ${shown(await result)}` : shown(result);
  } catch (error) {
    const isBroken = /^(?:MisuseError|ReferenceError)$/.test((error as Error | undefined)?.name ?? "");
    outcome += ` ${isBroken ? String(error).split("\n")[0] : shown(error)}`;
  }
  appendFileSync(process.env.OUTCOMES!, `${JSON.stringify([step, outcome])}\n`);
}
