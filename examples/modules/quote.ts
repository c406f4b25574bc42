import { db } from "./database.ts";
import audit, { BASE, rateOf } from "./rates.ts";

/** An item's price in a currency. */
export async function quote(item: string, currency: string): Promise<number> {
  const price = await db.products.priceOf(item);
  audit(`quoted ${item}`);
  return currency === BASE ? price : price * (await rateOf(currency));
}
