import { any, anyFunction, anyNumber, anyString, fn, mock, spy, when } from "#host";
import { ann, Client, exactly, type Store, type User, type Users, Vault } from "./model.ts";

const users = mock<Users>();
when(users.find(anyString())).thenResolve(ann, undefined).thenReject(new Error("down"), TypeError).lenient();
when(users.first()).thenReturn(ann).thenThrow(RangeError).thenCallReal();
when(users.role()).thenReturn("admin", "guest");
when(users.save(ann)).thenDoNothing().thenReturn();
when(users.flush()).thenResolve();
when(users.size).thenReturn(1);
when(users.count()).thenAnswer(() => 1);
when(users.register(anyString())(any())).thenResolve(1);
when(users.close()).thenDoNothing();
when(spy(Vault.open())["secret"]()).thenReturn("stub");
when(spy(Vault).open()).thenReturn(mock(Vault));

// @ts-expect-error -- a wrong value
when(users.count()).thenReturn("1");
// @ts-expect-error -- a wrong later value
when(users.count()).thenReturn(1, "2");
// @ts-expect-error -- no value
when(users.count()).thenReturn();
// @ts-expect-error -- an incomplete value
when(users.first()).thenReturn({ id: 1 });
// @ts-expect-error -- an incomplete resolved value
when(users.find("ann")).thenResolve({ id: 1 });
// @ts-expect-error -- not in the union
when(users.role()).thenReturn("root");
// @ts-expect-error -- a promise is due
when(users.find("ann")).thenReturn(ann);
// @ts-expect-error -- not async
when(users.count()).thenResolve(1);
// @ts-expect-error -- not async
when(users.count()).thenReject(new Error("down"));
// @ts-expect-error -- a value is due
when(users.count()).thenDoNothing();
// @ts-expect-error -- a promise is due
when(users.flush()).thenDoNothing();
// @ts-expect-error -- a wrong result
when(users.count()).thenAnswer(() => "1");
// @ts-expect-error -- a wrong value for a property
when(users.size).thenReturn("1");
// @ts-expect-error -- the method is not called
when(users.count).thenReturn(1);
// @ts-expect-error -- a wrong value after the last list
when(users.register(anyString())(any())).thenResolve("1");

// Overloads and generics resolve as in a real call.
const store = mock<Store>();
when(store.get("a")).thenReturn("text");
when(store.get(anyString())).thenReturn("text");
when(store.get(anyNumber())).thenReturn(1);
when(store.get(anyString(), true)).thenReturn(false);
when(store.parse<User>("{}")).thenReturn(ann);
when(store.pick("id")).thenReturn(1);
when(store.echo(ann)).thenReturn(ann);
when(store.transaction(anyFunction())).thenAnswer((work) => work(store));
// @ts-expect-error -- the value of another overload
when(store.get(anyNumber())).thenReturn("text");
// @ts-expect-error -- the value of another key
when(store.pick("id")).thenReturn("Ann");
// @ts-expect-error -- not the type argument
when(store.parse<User>("{}")).thenReturn(1);

when(store.get).calledWith("a").thenReturn("text");
when(store.get).calledWith(1).thenReturn(2);
when(users.byRole)
  .calledWith(any())
  .thenAnswer((role) => (exactly(role).is<User["role"]>(true), []));
when(spy({ Client }).Client).calledWith("eu").thenReturn(mock(Client));
when(fn<(n: number) => string>()).calledWith(anyNumber()).thenReturn("a");
// @ts-expect-error -- the value of another overload
when(store.get).calledWith(1).thenReturn("text");
// @ts-expect-error -- a wrong argument
when(users.find).calledWith(1);
// @ts-expect-error -- a wrong argument of a constructor
when(Client).calledWith(1);

/** A test's own generic helper. */
export function stubWith<T>(call: T, value: T): void {
  when(call).thenReturn(value);
}
