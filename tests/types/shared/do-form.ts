import * as s from "#host";
import { ann, type Store, type User, type Users, Vault } from "./model.ts";

const { any, anyNumber, anyString, doAnswer, doNothing, doReject, doResolve, doReturn, doThrow, mock, spy } = s;
const users = mock<Users>();
doReturn(1, 2).doThrow(RangeError).lenient().when(users).count();
doReturn("admin").when(users).role();
doReturn({ id: 1, name: "Ann", role: "admin", address: { city: "", zip: "" } })
  .when(users)
  .first();
doReturn([]).when(users).byRole(anyString());
doResolve(ann).doReject(new Error("down")).when(users).find(anyString());
doResolve().when(users).flush();
doNothing().doThrow(new Error("closed")).when(users).save(any());
doThrow(new Error("down")).when(users).first();
doAnswer(() => 1)
  .when(users)
  .count();
doResolve(1).when(users).register("ann")(any());
doReturn(1).when(users.count)();
doReturn("stub").when(spy(Vault.open()))["secret"]();
doReturn(mock(Vault)).when(spy(Vault)).open();
s.doCallReal().when(mock(Vault)).reveal();

// @ts-expect-error -- a wrong value
doReturn("1").when(users).count();
// @ts-expect-error -- a wrong later value
doReturn(1).doReturn("2").when(users).count();
// @ts-expect-error -- an incomplete value
doReturn({ id: 1 }).when(users).first();
// @ts-expect-error -- not in the union
doReturn("root").when(users).role();
// @ts-expect-error -- not async
doResolve(1).when(users).count();
// @ts-expect-error -- not async
doReject(new Error("down")).when(users).count();
// @ts-expect-error -- a value is due
doNothing().when(users).count();
// prettier-ignore
// @ts-expect-error -- a wrong result
doAnswer(() => "1").when(users).count();
// @ts-expect-error -- a wrong argument
doResolve(ann).when(users).find(1);
// @ts-expect-error -- a wrong value after the last list
doResolve("1").when(users).register("ann")(any());
// @ts-expect-error -- a wrong argument in the last list
doResolve(1).when(users).register("ann")("acme");
// @ts-expect-error -- a wrong value for a spy
doReturn("1").when(users.count)();
// @ts-expect-error -- a wrong value, in a class with private members
doReturn(1).when(mock(Vault)).reveal();
// @ts-expect-error -- a property
doReturn(1).when(users).size();

const store = mock<Store>();
doReturn("text").when(store).get("a");
doReturn(1).when(store).get(anyNumber());
doReturn(true).when(store).get("a", false);
doReturn(ann).when(store).parse<User>("{}");
doReturn(ann).when(store).echo(ann);
doReturn(1).when(store).pick("id");
doResolve(1).when(store).transaction(s.anyFunction());
// @ts-expect-error -- the value of another overload
doReturn("text").when(store).get(1);
// @ts-expect-error -- the value of no key
doReturn(true).when(store).pick("id");
