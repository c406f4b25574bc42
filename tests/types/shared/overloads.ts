import type { NextFunction } from "express";
import { any, doReturn, expect, fn, mock, type Mocked, verify, when } from "#host";
import type { Store } from "./model.ts";

const next = fn<NextFunction>();
export const handed: NextFunction = next;
verify(next)();
verify(next)(any(Error));
verify(next)("route");
expect(next).toHaveBeenCalledOnceWith(any(Error));
// @ts-expect-error -- no overload takes two
verify(next)(1, 2);

const get = fn<Store["get"]>();
export const store: Pick<Store, "get"> = { get };
when(get("a")).thenReturn("text");
when(get).calledWith(1).thenReturn(2);
doReturn(true).when(get)("a", false);
get.mockClear();
// @ts-expect-error -- the value of another overload
when(get("a")).thenReturn(1);
// @ts-expect-error -- no overload takes these
verify(get)(1, true);

interface Files {
  load: { (path: string): Uint8Array; (path: string, encoding: string): string };
  resolve: { (path: string): string; native(path: string): string };
}

const files = mock<Files>();
files.load.mockImplementation((path: string) => path);
files.resolve.mockImplementationOnce((path) => path.trim());
// @ts-expect-error -- no overload gives a number
files.load.mockImplementation(() => 1);

/** A test's own generic helper. */
export function echoing<T>(value: T): Mocked<{ echo(value: T): T }> {
  const echo = mock<{ echo(value: T): T }>();
  echo.echo.mockImplementation(() => value);
  when(echo.echo(value)).thenReturn(value);
  fn<(value: T) => T>().mockImplementation((given) => given)(value);
  return echo;
}
