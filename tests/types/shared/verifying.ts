import * as s from "#host";
import { ann, Client, exactly, type Store, type User, type Users, Vault } from "./model.ts";

const { after, any, anyNumber, anyString, expect, mock, never, spy, timeout, times, verify } = s;
const [users, store] = [mock<Users>(), mock<Store>()];

exactly(verify(users, times(2)).find("ann")).is<void>(true);
exactly(verify(users, timeout(5)).count()).is<Promise<void>>(true);
exactly(verify(users.count, after(5, never()))()).is<Promise<void>>(true);
exactly(s.inOrder(users).verify(users, timeout(5)).save(ann)).is<Promise<void>>(true);
export const waiting: Promise<void>[] = [
  verify(users, timeout(5)).register("ann")(any()),
  verify(store, timeout(5)).get(1),
  verify(store, timeout(5)).echo(1),
];
verify(users).register(anyString())({ id: "acme" });
verify(users).close();
verify(spy(Vault.open()))["secret"]();
verify(spy({ Client }).Client)("eu");
verify(store).get("a");
verify(store).get(anyNumber());
verify(store).get("a", true);
verify(store).parse<User>("{}");
verify(store).pick("id");
s.verifyNoMoreInteractions(...s.ignoreStubs(users, store));

// @ts-expect-error -- a wrong argument
verify(users).find(1);
// @ts-expect-error -- a missing argument
verify(users).find();
// @ts-expect-error -- a wrong argument in the second list
verify(users).register("ann")("acme");
// @ts-expect-error -- no overload takes these
verify(store).get(1, true);
// @ts-expect-error -- no such key
verify(store).pick("age");
// @ts-expect-error -- a wrong argument while waiting
verify(users, timeout(5)).find(1);
// @ts-expect-error -- a property
verify(users).size();
// @ts-expect-error -- the result of a call
verify(users.count());
// @ts-expect-error -- a mode is needed
verify(users, 2);
// @ts-expect-error -- a waiting mode cannot hold another
timeout(5, after(5));

expect(users.find).toHaveBeenCalledOnceWith(anyString());
expect(users.save).not.toHaveBeenCalledOnceWith(s.like({ role: "admin" }));
expect(users.find).toHaveBeenCalledTimesWith(2, "ann");
expect(store.get).toHaveBeenCalledOnceWith("a");
expect(store.get).toHaveBeenCalledOnceWith(1);
expect(store.echo).toHaveBeenCalledOnceWith(ann);
expect(s.fn()).toHaveBeenCalledOnceWith(1, "a");
expect(users).toHaveNoMoreInteractions();
expect(users).not.toHaveUsedAllStubs();
// @ts-expect-error -- a wrong argument
expect(users.find).toHaveBeenCalledOnceWith(1);
// @ts-expect-error -- a missing argument
expect(users.find).toHaveBeenCalledOnceWith();
// @ts-expect-error -- a wrong argument, under .not
expect(users.find).not.toHaveBeenCalledOnceWith(1);
// @ts-expect-error -- a wrong argument
expect(users.find).toHaveBeenCalledTimesWith(2, 1);
// @ts-expect-error -- no overload takes these
expect(store.get).toHaveBeenCalledOnceWith(1, true);
