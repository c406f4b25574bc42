// Whatever compiles with the `jest.fn` of @types/jest compiles with `fn`.

import type { Mock, MockInstance } from "jest-mock";
import { anyString, doReturn, fn, getter, mock, mockDeep, verify, when } from "#host";
import { ann, exactly, type User, type Users } from "../shared/model.ts";

fn().mockResolvedValue(ann).mockRejectedValueOnce(new Error("down")).mockReturnValue(1);
fn().mockImplementation((text: string) => text.length);
fn().mockImplementation();
fn((user) => user.name).mock.calls[0]![0].id;
new (fn())();
export const format: (n: number) => string = fn();
export const loose: jest.Mock[] = [fn(), fn(() => 1), fn().mockReturnValue(1), fn<() => void>()];
export const typed: jest.Mock<number, [string]>[] = [fn(), fn<number, [string]>(), fn((text) => text.length)];
export const literal: jest.Mocked<Pick<Users, "find" | "count">> = { find: fn(), count: fn(() => 1) };
export const wrapped: jest.MockedFunction<Users["find"]> = fn();
export const untyped: ReturnType<typeof fn>[] = [fn(), fn((id: number) => id), fn<number, [string]>()];
when(fn()(1)).thenResolve(ann);
when(fn<number, [string]>()).calledWith(anyString()).thenReturn(1);
verify(fn((text: string) => text.length))("a");
// @ts-expect-error -- it returns a number
fn<number, [string]>().mockReturnValue("1");
// @ts-expect-error -- it returns a number
fn(() => 1).mockReturnValue("1");
// @ts-expect-error -- it takes a string
verify(fn((text: string) => text.length))(1);
// @ts-expect-error -- it returns a number
doReturn("1").when(fn<() => number>())();

// Jest's own types still hold.
export const own: [Mock, Mock<(text: string) => number>, Mock<() => number>] = [fn(), fn(), fn(() => 1)];
exactly(fn<(user: User) => void>().mock.calls[0]![0]).is<User>(true);

const users = mock<Users>();
(users.find as jest.Mock).mockResolvedValue(ann);
(users.find as jest.MockedFunction<Users["find"]>).mockResolvedValue(ann);
(mockDeep<{ users: Users }>().users.count as jest.Mock).mockReturnValue(1);
(getter(users, "size") as jest.Mock).mockReturnValue(1);
jest.mocked(users).find.mockResolvedValue(ann);
jest.spyOn(users, "count").mockReturnValue(1);
jest.mocked(users.find).mockImplementation(async (name) => ({ ...ann, name }));
exactly(jest.mocked(users.find).mock.calls[0]![0]).is<string>(true);
users.save.mockImplementation();
export const members: [jest.Mocked<Users>, jest.SpyInstance, MockInstance<Users["count"]>] = [
  users,
  users.find,
  users.count,
];
// @ts-expect-error -- a method is no constructor
new users.count();
// @ts-expect-error -- it returns a number
jest.mocked(users.count).mockReturnValue("1");
// @ts-expect-error -- it returns a number
jest.spyOn(users, "count").mockReturnValue("1");

export const fewerParameters: ReturnType<typeof fn<Users["byRole"]>> = fn(() => [ann]);

export let handler = fn();
handler = jest.fn();
export let count = fn(() => 1);
count = jest.fn(() => 2);
