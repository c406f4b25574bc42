import { jest } from "@jest/globals";
import { fn } from "#host";
import { exactly } from "../shared/model.ts";

const add = (a: number, b: number) => a + b;
const own = jest.fn(add);
exactly(fn(add)).is<typeof own>(true);
exactly(fn()).is<jest.Mock>(true);

// @ts-expect-error -- as with jest.fn, an untyped spy returns no promise
fn().mockResolvedValue(1);
// @ts-expect-error -- and its arguments are unknown
fn().mockImplementation((text: string) => text);
// @ts-expect-error -- it takes one type argument
fn<number, [string]>();

export const same: typeof jest.fn = fn;
