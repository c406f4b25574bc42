import { expect, type Mock, vi } from "vitest";
import { fn, mock, when } from "#host";
import { exactly, type Users } from "../shared/model.ts";

const add = (a: number, b: number) => a + b;
const own = vi.fn(add);
exactly(fn(add)).is<typeof own>(true);
exactly(fn()).is<Mock>(true);

when(mock<Users>().find(expect.any(String))).thenResolve(undefined);

export const same: typeof vi.fn = fn;
