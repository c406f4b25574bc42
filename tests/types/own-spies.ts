// For the projects whose runner has spies of its own.

import { anyNumber, doReturn, expect, mock, native, spy, verify, when } from "#host";
import { type Users } from "./shared/model.ts";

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
