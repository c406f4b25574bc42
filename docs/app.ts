// The sample app: the types, classes and data that the manual's examples import.

export interface User {
  id: string;
  name: string;
  role: "admin" | "guest";
}

export interface Users {
  readonly size: number;
  find(id: string): Promise<User | undefined>;
  save(user: User): Promise<void>;
  count(): number;
}

export interface Mailer {
  send(mail: { to: string; subject: string }): void;
}

export interface Log {
  debug(message: () => string): void;
  list(names: string[]): void;
  at(date: Date): void;
}

export interface Accounts {
  register(name: string): (tenant: { id: string }) => number;
}

export interface Database {
  table(name: string): { count(): number };
}

export class Cart {
  #net = 100;
  tax(): number {
    throw new Error("The tax service is out of reach.");
  }
  total(): number {
    return this.#net + this.tax();
  }
}

export class Greeter {
  constructor(
    private readonly users: Users,
    private readonly mailer: Mailer,
  ) {}

  async greet(id: string): Promise<void> {
    const user = await this.users.find(id);
    if (user) this.mailer.send({ to: id, subject: `Hello, ${user.name}` });
  }
}

export const ann: User = { id: "ann", name: "Ann", role: "admin" };
export const bob: User = { id: "bob", name: "Bob", role: "guest" };
export const welcome = { to: "ann", subject: "Welcome" };
