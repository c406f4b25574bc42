import { any, anyString, doResolve, like, mock, mockDeep, partial, verify, when } from "#host";
import { ann, Client, type Email, exactly, type User, type Users, Vault } from "./model.ts";

interface Reply {
  data: User;
  status: number;
  socket: { address: string; close(): void };
}

type Json = string | number | Json[] | { [key: string]: Json };

interface Http {
  optional(user?: User): void;
  nullable(user: User | null): void;
  either(user: string | User): void;
  event(event: { kind: "join"; user: User } | { kind: "leave"; id: number }): void;
  post<Body = any>(url: string, body?: Body): void;
  put<Body extends { id: number }>(body: Body): void;
  patch<Body>(body: Body): void;
  raw(body: unknown): void;
  json(body: Json): void;
  list(users?: readonly User[]): void;
  get(url: string): Promise<Reply>;
  cached(): Reply | undefined;
}

const http = mock<Http>();

verify(http).optional(like({ id: 1 }));
verify(http).nullable(like({ address: { city: anyString() } }));
verify(http).either(like({ id: 1 }));
verify(http).event(like({ kind: "join", user: { id: 1 } }));
verify(http).post("/a", like({ id: 1 }));
verify(http).put(like({ id: 1 }));
verify(http).patch(like({ id: 1 }));
verify(http).raw(like({ id: 1 }));
verify(http).json(like({ ids: [1] }));
verify(http).list(like([{ id: 1 }]));
when(http.optional(like({ id: 1 }))).thenDoNothing();
when(http.post("/a", like({ id: 1 }))).thenDoNothing();
when(http.optional)
  .calledWith(like({ id: 1 }))
  .thenDoNothing();
// @ts-expect-error -- there is no such property
verify(http).optional(like({ nmae: "Ann" }));
// @ts-expect-error -- a wrong value
verify(http).nullable(like({ id: "1" }));
// @ts-expect-error -- no member of the union has it
verify(http).either(like({ nmae: "Ann" }));
// @ts-expect-error -- not one of the kinds
verify(http).event(like({ kind: "quit" }));
// @ts-expect-error -- an object for a string
verify(http).get(like({ id: 1 }));

when(http.get(any())).thenResolve(partial({ data: { id: 1 } }), partial({}));
when(http.cached()).thenReturn(partial({ status: 200 }));
doResolve(partial<Reply>({ status: 200 }))
  .when(http)
  .get("/a");
doResolve(partial({ status: 200 }))
  .when(http)
  .get("/a");
http.get.mockResolvedValue(partial({ status: 200 }));
export const user: User = partial({ role: "admin" });
exactly(partial<User>({ id: 1 })).is<User>(true);
// @ts-expect-error -- a wrong nested value
when(http.get(any())).thenResolve(partial({ data: { id: "1" } }));
// @ts-expect-error -- there is no such property
when(http.cached()).thenReturn(partial({ stauts: 200 }));
// @ts-expect-error -- a function keeps its whole type
partial<Reply>({ socket: { close: 1 } });
// @ts-expect-error -- it takes one value
partial<User>({}, {});

interface Job {
  owner: User;
  watchers: User[];
  range: [from: User, to: User];
  to: Email;
  started: Date;
  payload: Json;
  vault: Vault;
  users: Users;
}

mock<Job>({ owner: { address: { city: "Oslo" } }, watchers: [{ id: 1 }], range: [{ id: 1 }, ann] });
mock<Job>({ payload: { ids: [1] }, vault: mock(Vault), users: { count: () => 1 } });
mock<Job>({ users: mock<Users>() });
mockDeep<Job>({ owner: { id: 1 } });
// @ts-expect-error -- a wrong nested value
mock<Job>({ owner: { id: "1" } });
// @ts-expect-error -- there is no such nested property
mock<Job>({ owner: { nmae: "Ann" } });
// @ts-expect-error -- a wrong item
mockDeep<Job>({ watchers: [{ id: "1" }] });
// @ts-expect-error -- text is no part of an object
mock<Job>({ owner: "Ann" });
// @ts-expect-error -- nor is a class, though it has a name
mock<Job>({ owner: Client });
// @ts-expect-error -- nor a promise
mock<Job>({ owner: Promise.resolve(ann) });
// @ts-expect-error -- text is no brand
mock<Job>({ to: "ann@example.com" });
// @ts-expect-error -- a date comes whole
mock<Job>({ started: {} });
// @ts-expect-error -- a nested function is checked
mock<Job>({ users: { count: () => "1" } });

/** A test's own generic helper. */
export function mockWith<T extends object>(values: Partial<T>): T[] {
  return [mock<T>(values), mockDeep<T>(values)];
}

declare class Database {
  url: string;
  users: Users;
}

export const instances: [Database, Database, Vault, Client] = [
  mockDeep(Database),
  mockDeep(Database, { url: "db.test" }, { strict: true }),
  mockDeep(Vault),
  mockDeep<Client>(Client),
];
mockDeep(Database).users.count.mockReturnValue(1);
exactly(mockDeep(Database, "db").url).is<string>(true);
// @ts-expect-error -- it returns a number
when(mockDeep(Database).users.count()).thenReturn("1");
// @ts-expect-error -- a wrong value
mockDeep(Database, { url: 1 });
// @ts-expect-error -- another class
mockDeep<Database>(Client);
// @ts-expect-error -- the options come third
mockDeep(Database, { strict: true }).url;
mockDeep(JSON.parse("{}"), { strict: true }).anything();

// A whole module.
mock<typeof import("./model.ts")>({ __esModule: true, ann: { id: 1 } });
mockDeep<typeof import("./model.ts")>({ __esModule: true });
// @ts-expect-error -- its values are still checked
mock<typeof import("./model.ts")>({ __esModule: true, ann: { id: "1" } });

// A function with no parameters gets its result's type from the member that it stands for.
declare class Disk {
  kind(): { is: "disk" | "memory" };
  close(): Promise<void>;
  inner: { range(): [number, number] };
}

mock<Disk>({ kind: () => ({ is: "disk" }), close: async () => await new Promise(() => {}) });
mock<Disk>({ inner: { range: () => [1, 2] } }, { strict: true });
mock(Disk, { kind: () => ({ is: "disk" }) });
mockDeep<Disk>({ kind: () => ({ is: "disk" }) });
mockDeep<Disk>({ kind: () => ({ is: "disk" }), close: () => new Promise(() => {}) }, { strict: true });
mockDeep(Disk, { inner: { range: () => [1, 2] } });
// @ts-expect-error -- not one of the kinds
mock<Disk>({ kind: () => ({ is: "tape" }) });
// @ts-expect-error -- values are no class
mock<Disk>({ kind: () => ({ is: "disk" }) }, {}, {});
