// What a project's test helpers export. Under `declaration`, the compiler must be able to write down each type.

import * as s from "#host";
import type { Store, Users } from "./model.ts";

export const users = s.mock<Users>();
export const deep = s.mockDeep<{ users: Users }>();
export const bag = s.mocks<{ users: Users }>();
export const spies = () => ({
  untyped: s.fn(),
  answering: s.fn().mockReturnValue(1),
  implemented: s.fn((id: number) => id),
  typed: s.fn<Users["find"]>().mockResolvedValue(undefined),
  overloaded: s.fn<Store["get"]>(),
});
export const returning = <T>(value: T) => s.fn(() => value);
export const watching = <F extends () => void>(real: F) => s.fn(real);
export const stubbing = s.when(users.find).calledWith("ann").thenResolve(undefined);
export const verifyNever = (store: Store) => s.verify(store, s.never());
export const verifySoon = () => s.verify(users, s.timeout(5));
export const others = [s.captor<string>(), s.doReturn(1), s.inOrder(users)] as const;
