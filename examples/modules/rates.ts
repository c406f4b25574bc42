// A module that tests must not run.

export const BASE: string = "EUR";

export function rateOf(currency: string): Promise<number> {
  throw new Error(`Asked the real bank for ${currency}.`);
}

export default function audit(entry: string): void {
  throw new Error(`Wrote "${entry}" to the real audit log.`);
}
