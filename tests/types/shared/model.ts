export interface User {
  id: number;
  name: string;
  role: "admin" | "guest";
  address: { city: string; zip: string };
}

export type Email = string & { readonly brand: "email" };

export interface Users {
  readonly size: number;
  find(name: string): Promise<User | undefined>;
  first(): User;
  count(): number;
  save(user: User, urgent?: boolean): void;
  flush(): Promise<void>;
  byRole(role: User["role"]): User[];
  role(): User["role"];
  mail(to: Email): void;
  log(message: () => string): void;
  tag(...tags: string[]): void;
  at(date: Date): void;
  register(name: string): (tenant: { id: string }) => Promise<number>;
  close?(): void;
}

export interface Store {
  get(key: string): string;
  get(key: number): number;
  get(key: string, fallback: boolean): boolean;
  parse<T>(text: string): T;
  echo<T>(value: T): T;
  pick<Key extends keyof User>(key: Key): User[Key];
  transaction<T>(work: (store: Store) => Promise<T>): Promise<T>;
}

export class Vault {
  #key = "";
  private attempts = 0;
  protected constructor() {}
  static open(): Vault {
    return new Vault();
  }
  private secret(): string {
    return this.#key + this.attempts;
  }
  reveal(): string {
    return this.secret();
  }
}

export abstract class Shape {
  abstract area(): number;
}

export class Client {
  constructor(readonly region: string) {}
}

export declare const ann: User;

type IsSame<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** `exactly(value).is<T>(true)` compiles only if the value has that very type. */
export declare function exactly<Actual>(value: Actual): { is<Wanted>(isSame: IsSame<Actual, Wanted>): void };
