export function vat(net: number): number {
  return net / 5;
}

export async function rateOf(currency: string): Promise<number> {
  return currency.length;
}

export class Gateway {
  readonly region: string;

  constructor(region: string) {
    this.region = region;
  }

  static version(channel: string): string {
    return `real ${channel}`;
  }

  charge(cents: number): string {
    return `charged ${cents} in ${this.region}`;
  }

  refund(id: string): string {
    return `refunded ${id}`;
  }
}
