export function bookOf(id: string): { title: string } {
  throw new Error(`real ${id}`);
}

export function record(_entry: object): void {
  throw new Error("real");
}

export class Shelf {
  static open(name: string): string {
    return `real ${name}`;
  }

  count(_genre: string): number {
    return -1;
  }

  add(_titles: string[]): void {}
}

export const catalogue = { search: { byAuthor: (name: string): string[] => [`real ${name}`] } };

export default function lend(id: string): string {
  return `real ${id}`;
}
