// For the projects whose runner has spies of its own.

import {
  anyNumber,
  anyRest,
  argsOf,
  argsThat,
  captor,
  doReturn,
  expect,
  fn,
  mock,
  native,
  spy,
  verify,
  when,
} from "#host";
import { Client, exactly, type Store, type Users } from "./shared/model.ts";

const add = (a: number, b: number) => a + b;
const own = native.fn(add);

when(own).calledWith(1, anyNumber()).thenReturn(2);
when(spy(own)(1, 2)).thenReturn(3);
verify(own)(1, 2);
// @ts-expect-error -- it returns a number
when(own).calledWith(1, 2).thenReturn("3");
// @ts-expect-error -- it takes numbers
verify(own)("1", 2);

const spied = native.spyOn({ add }, "add");
when(spied).calledWith(1, 2).thenReturn(3);
doReturn(3).when(spied)(1, 2);
verify(spied)(1, 2);
expect(spied).toHaveBeenCalledOnceWith(1, 2);
// @ts-expect-error -- it returns a number
doReturn("3").when(spied)(1, 2);
// @ts-expect-error -- it takes numbers
expect(spied).toHaveBeenCalledOnceWith("1", 2);

const users = mock<Users>();
native.mocked(users.count).mockReturnValue(1);
expect(users.find).toHaveBeenCalledWith("ann");

const book = fn<(room: string, from: number, to: number) => void>();
expect(book).toHaveBeenCalledOnceWith("a", anyRest());
expect(book).toHaveBeenCalledOnceWith(argsThat(([room]) => room.length > 0));
expect(book).not.toHaveBeenCalledTimesWith(2, anyRest());
expect(book).toHaveBeenCalledTimesWith(1, captor<string>(), 1, 2);
// @ts-expect-error -- the arguments before it are checked
expect(book).toHaveBeenCalledOnceWith(1, anyRest());
// @ts-expect-error -- too few
expect(book).toHaveBeenCalledTimesWith(1, "a");
// @ts-expect-error -- a captor of another type
expect(book).toHaveBeenCalledOnceWith(captor<number>(), 1, 2);

// The runner's own matchers, whatever type it gives them.
when(book).calledWith(expect.any(String), anyRest()).thenDoNothing();
verify(users).find(expect.stringContaining("a"));
doReturn(1).when(spied)(1, expect.anything());
// @ts-expect-error -- the arguments beside one are checked
verify(book)(expect.anything(), "1", 2);
// @ts-expect-error -- and so is their number
verify(book)(expect.anything(), 1);

// An implementation need not be generic.
const store = mock<Store>();
store.parse.mockImplementation(() => ({ id: 1 })).mockImplementationOnce((text) => text.length);
store.transaction.mockImplementation((work) => work(store));
// @ts-expect-error -- the constraint holds
store.pick.mockImplementation(() => true);

exactly(argsOf(own)).is<[a: number, b: number]>(true);
exactly(argsOf(spied, 0)).is<[a: number, b: number]>(true);
exactly(argsOf(native.mocked(add))).is<[a: number, b: number]>(true);
exactly(argsOf(native.mocked({ add }).add)).is<[a: number, b: number]>(true);
// What compiles on `mock.calls` compiles here.
const bare = native.fn();
bare.mock.calls[0] = argsOf(bare);
argsOf(bare)[2] satisfies (typeof bare.mock.calls)[0][2];

// Under the auto entry, the runner's spies and automocked functions go inside `when` as they are.
when(own(1, anyNumber())).thenReturn(3);
when(native.fn()("ann")).thenResolve({ id: 1 });
when(native.mocked(add)(1, 2)).thenReturn(3);
when(native.mocked({ add }).add(1, 2)).thenReturn(3);
// @ts-expect-error -- it returns a number
when(native.mocked(add)(1, 2)).thenReturn("3");

new (verify(native.mocked(Client)))("eu");
new (verify(native.mocked({ Client })).Client)("eu");
// @ts-expect-error -- it takes a string
new (verify(native.mocked(Client)))(1);
