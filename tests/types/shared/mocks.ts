import { type DeepMocked, fn, getter, mock, mockDeep, type Mocked, mocks, setter, spy, verify, when } from "#host";
import { ann, Client, exactly, Shape, type Store, type Users, Vault } from "./model.ts";

// A mock is assignable to its type, with no cast.
export const assignable: [Users, Store, Vault, Vault, Shape, Shape, Client, Vault, Users, Vault] = [
  mock<Users>(),
  mock<Store>("store"),
  mock<Vault>(),
  mock(Vault),
  mock(Shape),
  mock<Shape>(Shape),
  mock(Client, { region: "eu" }),
  mockDeep<Vault>(),
  mocks<{ users: Users }>().users,
  spy(Vault.open()),
];
export const inferred: Users = mock();
export const named: [Mocked<Users>, DeepMocked<Users>] = [mock<Users>(), mockDeep<Users>()];

const users = mock<Users>({ size: 1, count: () => 2 }, { strict: true, unstubbed: "smartNull" });
// @ts-expect-error -- size is a number
mock<Users>({ size: "1" });
// @ts-expect-error -- there is no such member
mock<Users>({ sise: 1 });
// @ts-expect-error -- there is no such option
mock<Users>({}, { stict: true });
// @ts-expect-error -- there is no such member
users.remove();
// @ts-expect-error -- there is no such dependency
mocks<{ users: Users }>().mailer;
// @ts-expect-error -- a primitive cannot be spied on
spy(1);

// Its members carry the runner's spy methods.
users.count.mockReturnValueOnce(1).mockName("count");
users.find.mockResolvedValue(ann);
users.close.mockClear();
mock(Shape).area.mockReturnValue(1);
spy(Vault).open.mockClear();
exactly(users.find.mock.calls[0]![0]).is<string>(true);
exactly(users.size).is<number>(true);
// @ts-expect-error -- it returns a number
users.count.mockReturnValue("1");

when(getter(users, "size")()).thenReturn(1);
verify(setter(ann, "name"))("Ann");
// @ts-expect-error -- a name is a string
verify(setter(ann, "name"))(1);
// @ts-expect-error -- there is no such property
getter(users, "sise");

const price = fn<(item: string) => number>();
when(price("tea")).thenReturn(3);
// @ts-expect-error -- it returns a number
when(price("tea")).thenReturn("3");
// @ts-expect-error -- it takes a string
verify(price)(1);

// A mock with no type takes anything.
const loose = mock();
when(loose.anything(1)).thenResolve("a").thenReturn(1).thenDoNothing();
verify(loose).anything(1)(2);
