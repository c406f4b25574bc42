import * as s from "#host";
import { ann, exactly, type User, type Users } from "./model.ts";

const { any, anyFunction, anyRest, anyString, doAnswer, doReturn, mock, mockDeep, verify, when } = s;
const users = mock<Users>();

declare const counts: number[];
declare const found: readonly User[];
when(users.count()).thenReturn(...counts);
when(users.find("ann")).thenResolve(...found);
when(users.count()).thenReturnOnce(...counts);
when(users.count())
  .thenReturn(0, ...counts)
  .thenReturn(...counts, 0);
when(users.find("ann")).thenResolveOnce(...found, undefined);
export const inTurn = <T>(stubbing: s.Stubbing<T>, values: T[]) => stubbing.thenReturn(...values);
// @ts-expect-error -- the items are checked
when(users.count()).thenReturn(...found);
// @ts-expect-error -- of a promise too
when(users.find("ann")).thenResolve(...counts);
// @ts-expect-error -- and so is what follows them
when(users.count()).thenReturn(...counts, "1");

when(users.count()).thenReturnOnce(1, 2).thenThrowOnce().thenThrowOnce(RangeError).thenReturn(3).thenThrow();
when(users.find("ann")).thenResolveOnce(ann).thenRejectOnce().thenRejectOnce(new Error("down")).thenReject();
when(users.flush()).thenResolveOnce();
when(users.find)
  .calledWith(anyString())
  .thenAnswerOnce(async (name) => (exactly(name).is<string>(true), ann));
// @ts-expect-error -- a wrong value
when(users.count()).thenReturnOnce("1");
// @ts-expect-error -- no value
when(users.count()).thenReturnOnce();
// @ts-expect-error -- not async
when(users.count()).thenResolveOnce(1);
// @ts-expect-error -- not async
when(users.count()).thenRejectOnce();
// @ts-expect-error -- not async
when(users.count()).thenReject();
// @ts-expect-error -- a wrong result
when(users.count()).thenAnswerOnce(() => "1");

interface Files {
  read(path: string, done: (error: Error | null, text: string) => void): void;
  watch(filter: (path: string) => boolean, listener: (changes: number) => void): void;
  close(done?: () => void): void;
  size(path: string): number;
}

const files = mock<Files>();
when(files.read("a", anyFunction())).thenCallback(null, "text");
when(files.read).calledWith("a", any()).thenCallback(null, "text").thenCallback(new Error("gone"));
when(files.watch).calledWith(any(), any()).thenCallback(1);
when(files.close).calledWith(any()).thenCallback();
// @ts-expect-error -- a wrong value
when(files.read).calledWith("a", any()).thenCallback(null, 1);
// @ts-expect-error -- only an error may come alone
when(files.read).calledWith("a", any()).thenCallback(null);
// @ts-expect-error -- the last function is the callback
when(files.watch).calledWith(any(), any()).thenCallback("a");
// @ts-expect-error -- it takes no callback
when(files.size).calledWith("a").thenCallback();

s.doCallback(null, "text").doCallback(new Error("gone")).when(files).read("a", anyFunction());
// @ts-expect-error -- a wrong value
s.doCallback(null, 1).when(files).read("a", anyFunction());
// @ts-expect-error -- it takes no callback
s.doCallback().when(files).size("a");

doReturn(...counts)
  .when(users)
  .count();
s.doReturnOnce(1)
  .doThrowOnce()
  .doAnswerOnce(() => 2)
  .doReturn(3)
  .when(users)
  .count();
s.doResolveOnce(ann).doRejectOnce().doReject().when(users).find("ann");
s.doThrow().when(users).count();
doReturn().when(users).save(ann);
doReturn().when(mock<{ read(): unknown }>()).read();
// @ts-expect-error -- no value
doReturn().when(users).count();
// prettier-ignore
// @ts-expect-error -- the items are checked
doReturn(...found).when(users).count();
// @ts-expect-error -- a wrong value
s.doReturnOnce("1").when(users).count();
// @ts-expect-error -- not async
s.doRejectOnce().when(users).count();

// The names that a mock does not invent.
interface Query extends PromiseLike<User[]>, AsyncIterable<User>, Disposable, AsyncDisposable {
  where(name: string): Query;
  toJSON(): string;
}

const query = mock<Query>();
doAnswer((resolve) => resolve([ann]))
  .when(query)
  .then(anyRest());
doAnswer(async function* () {
  yield ann;
})
  .when(query)
  [Symbol.asyncIterator]();
doReturn("query").when(query).toJSON();
s.doResolve([ann]).when(mockDeep<{ select(): Query }>()).select().where("ann");
// @ts-expect-error -- a wrong value
doReturn(1).when(query).toJSON();
// @ts-expect-error -- a builder's rows are checked
s.doResolve([1]).when(mockDeep<{ select(): Query }>()).select();

export async function disposing(): Promise<void> {
  using closed = mock<Query>();
  await using drained = mockDeep<Query>();
  using untyped = mock();
  verify(closed)[Symbol.dispose]();
  verify(drained)[Symbol.asyncDispose]();
  verify(untyped)[Symbol.dispose]();
}

// A union of stubbings takes what each of them does.
for (const stubbing of [when(users.find("ann")), when(mock<{ last(): Promise<User | null> }>().last())])
  stubbing.thenResolve(ann);
for (const stubbing of [when(users.first()), when(mock<{ last(): User | null }>().last())]) stubbing.thenReturn(ann);
when(mock<{ format(): (n: number) => string }>().format()).thenReturn((n) => n.toFixed());
// @ts-expect-error -- there is no such property
when(users.first()).thenReturn({ ...ann, age: 1 });
