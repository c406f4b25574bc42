import * as s from "#host";
import { exactly, Shape, type Users } from "./model.ts";

const { any, anyRest, anyString, captor, doAnswer, doReturn, fn, mock, mockDeep, spy, timeout, verify, when } = s;

declare class Pool {
  constructor(url: string, size?: number);
  readonly url: string;
  static shared(): Pool;
  query(sql: string): number;
}
declare class FakePool extends Pool {}
declare class Point {
  constructor(x: number, y: number);
  x: number;
}

const sdk = mock<{
  Pool: typeof Pool;
  Point: typeof Point;
  Shape: typeof Shape;
  Date: DateConstructor;
  open(): void;
}>();

// A mocked class can be constructed, as far as the real one can.
when(new (spy({ Pool }).Pool)("a")).thenReturn(mock(Pool));
exactly(new sdk.Pool("a")).is<Pool>(true);
exactly(new sdk.Date(0)).is<Date>(true);
exactly(new (mockDeep<typeof Pool>())("a")).is<Pool>(true);
exactly(new (mockDeep<{ Pool: typeof Pool }>().Pool)("a")).is<Pool>(true);
// @ts-expect-error -- it takes a string
new sdk.Pool(1);
// @ts-expect-error -- it is abstract
new sdk.Shape();
// @ts-expect-error -- a method is no constructor
new sdk.open();

export const FnPool = fn<typeof Pool>();
export const asClass: typeof Pool = FnPool;
when(FnPool).calledWith(anyString()).thenReturn(mock(Pool));
new FnPool("a").query("select 1");
new (verify(FnPool))("a");
// @ts-expect-error -- it takes a string
new FnPool(1);
// @ts-expect-error -- and so does its verification
new (verify(FnPool))(1);
// @ts-expect-error -- neither a function nor a class
fn<Users>();

new (verify(sdk).Pool)("a");
new (verify(sdk.Pool))(anyString(), 2);
new (verify(sdk).Point)(anyRest());
new (verify(sdk).Point)(captor<number>(), 2);
new (verify(sdk).Date)(0);
export const soon: Promise<void> = new (verify(sdk, timeout(5)).Pool)("a");
// @ts-expect-error -- it takes a string
new (verify(sdk).Pool)(1);
// @ts-expect-error -- too few
new (verify(sdk).Point)(1);
// @ts-expect-error -- a method is no constructor
new (verify(sdk).open)();

when(sdk.Pool).calledWith(any()).thenAnswerOnce(FakePool).thenAnswer(FakePool);
when(new sdk.Pool("a")).thenAnswer(FakePool);
doAnswer(FakePool).doAnswerOnce(FakePool).when(sdk).Pool("a");
when(sdk.Pool)
  .calledWith(any())
  .thenAnswer((url) => (exactly(url).is<string>(true), mock(Pool)));
// @ts-expect-error -- it builds no Pool
when(new sdk.Pool("a")).thenAnswer(Point);
// @ts-expect-error -- nor here
doAnswer(Point).when(sdk).Pool("a");
// @ts-expect-error -- it cannot be built
when(mock<{ shape(): Shape }>().shape()).thenAnswer(Shape);

when(sdk.Pool.prototype.query(anyString())).thenReturn(1);
doReturn(1).when(sdk.Pool.prototype).query("select 1");
verify(sdk.Pool.prototype).query("select 1");
verify(new sdk.Pool("a")).query("select 1");
// @ts-expect-error -- it returns a number
when(sdk.Pool.prototype.query("select 1")).thenReturn("1");
const deepSdk = mockDeep<{ Pool: typeof Pool }>();
when(deepSdk.Pool.prototype.query("select 1")).thenReturn(1);
doReturn(1).when(deepSdk.Pool.prototype).query("select 1");
verify(deepSdk.Pool.prototype).query("select 1");
new (doReturn(mock(Pool)).when(sdk).Pool)("a");
new (doReturn(mock(Pool)).when(sdk.Pool))("a");
when(sdk.open()).thenThrow(sdk.Point);

// A spied module's class has statics.
const spied = spy({ Pool });
doReturn(mock(Pool)).when(spy(spied.Pool)).shared();
when(spy(spied.Pool).shared()).thenReturn(mock(Pool));
verify(spied).Pool.shared();
new (verify(spy(spied.Pool)))("a");
// @ts-expect-error -- it returns a Pool
doReturn(1).when(spy(spied.Pool)).shared();

// A verification can name the call's `this`.
const pool = mock(Pool);
const listener = fn<(this: Pool, sql: string, rows: number) => void>();
verify(listener).call(pool, "select 1", 1);
verify(listener).call(any(), anyString(), 1);
verify(listener).call(pool, anyRest());
verify(listener).call(pool, captor<string>(), 1);
verify(listener).apply(pool, ["select 1", 1]);
verify(listener).bind(pool)("select 1", 1);
verify(listener).apply(any(), ["select 1", any()]);
verify(pool).query.call(pool, "select 1");
verify(fn<() => void>()).call(pool);
export const later: Promise<void> = verify(listener, timeout(5)).call(pool, "select 1", 1);
// @ts-expect-error -- it takes a number
verify(listener).call(pool, "select 1", "1");
// @ts-expect-error -- here too
verify(listener).apply(pool, ["select 1", "1"]);
// @ts-expect-error -- too few
verify(listener).call(pool, "select 1");
