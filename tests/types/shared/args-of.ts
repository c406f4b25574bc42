import { argsOf, fn, mock, mockDeep, setter, spy } from "#host";
import { Client, exactly, type Store, type User, type Users } from "./model.ts";

const users = mock<Users>();
const declared: Users = users;
declare const untyped: ReturnType<typeof JSON.parse>;

exactly(argsOf(users.find)).is<[name: string]>(true);
exactly(argsOf(declared.save, 0)).is<[user: User, urgent?: boolean | undefined]>(true);
exactly(argsOf(users.tag, -2)).is<string[]>(true);
exactly(argsOf(declared.close)).is<[]>(true);
exactly(argsOf(users.register)).is<[name: string]>(true);
exactly(argsOf(fn((a: number) => a))).is<[a: number]>(true);
exactly(argsOf(mockDeep<{ users: Users }>().users.find)).is<[name: string]>(true);
exactly(argsOf(spy({ Client }).Client)).is<[region: string]>(true);
exactly(argsOf(Client)).is<[region: string]>(true);
exactly(argsOf(setter(users, "size"))).is<[value: number]>(true);
exactly(argsOf(mock<Store>().get)[0]).is<string | number>(true);
exactly(argsOf(mock<Store>().pick)[0]).is<keyof User>(true);
argsOf(untyped)[3].anything();
argsOf(mock().anything)[0].anything();

// @ts-expect-error -- it takes one argument
argsOf(users.find)[1].trim();
// @ts-expect-error -- a whole mock has no calls of its own
argsOf(users);
// @ts-expect-error -- the index is a number
argsOf(users.find, "0");
