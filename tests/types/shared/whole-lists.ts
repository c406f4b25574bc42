// Wanted arguments that the declared signatures do not take.

import * as s from "#host";
import { ann, exactly, type Store, type User, type Users } from "./model.ts";

const { any, anyNumber, anyRest, anyString, argsThat, argThat, captor, doReturn, expect, like, mock } = s;
const { mockDeep, timeout, verify, when } = s;

interface Grid {
  clear(): void;
  row(name: string): number;
  cell(name: string, column: number, raw: boolean): number;
  fill(user: User, column: number, raw: boolean): void;
  sum(name: string, ...columns: number[]): number;
  at(row: number, column: number): (sheet: string, raw: boolean) => number;
  post<Body>(url: string, body: Body, retries: number): Promise<Body>;
}

const [grid, users, store] = [mock<Grid>(), mock<Users>(), mock<Store>()];

when(grid.cell).calledWith("a", anyRest()).thenReturn(1);
when(grid.cell).calledWith(anyRest()).thenReturn(1);
when(grid.row).calledWith("a", anyRest()).thenReturn(1);
when(grid.sum("a", anyRest())).thenReturn(1);
when(grid.sum("a", ...anyRest())).thenReturn(1);
doReturn(1).when(grid).cell(anyRest());
doReturn(1).when(grid).at(anyRest())(anyRest());
doReturn(1).when(mockDeep<{ grid: Grid }>()).grid.cell("a", anyRest());
verify(grid).clear(anyRest());
verify(grid).cell(anyString(), anyNumber(), anyRest());
verify(grid).cell("a", 1, true, anyRest());
verify(grid).sum(anyRest());
verify(grid).sum("a", 1, 2, anyRest());
verify(grid).post("/a", anyRest());
verify(grid).fill(like({ id: 1 }), anyRest());
verify(grid).fill(
  argThat((user) => (exactly(user).is<User>(true), true)),
  anyRest(),
);
verify(grid.cell)("a", anyRest());
verify(store).get("a", true, anyRest());
exactly(verify(grid, timeout(5)).cell("a", anyRest())).is<Promise<void>>(true);

// @ts-expect-error -- the arguments before it are checked
verify(grid).cell(1, anyRest());
// @ts-expect-error -- so are matchers before it
verify(grid).cell(anyNumber(), anyRest());
// @ts-expect-error -- and a likeness
verify(grid).fill(like({ nmae: "Ann" }), anyRest());
// @ts-expect-error -- too few
verify(grid).cell("a");
// @ts-expect-error -- a matcher of one value stands for one
verify(grid).cell("a", any());
// @ts-expect-error -- also when it stands alone
verify(grid).cell(any());
// @ts-expect-error -- and so does a value of type any
verify(grid).cell("a", JSON.parse("1"));
// @ts-expect-error -- too many
verify(grid).row("a", any());
// @ts-expect-error -- too many, in a list of none
verify(grid).clear(any());
// @ts-expect-error -- too many before it
verify(grid).row("a", "b", anyRest());
// @ts-expect-error -- the answer is still checked
when(grid.cell).calledWith("a", anyRest()).thenReturn("1");
// @ts-expect-error -- in the do form too
doReturn("1").when(grid).cell(anyRest());

when(grid.cell).calledWith(argsThat((args) => (exactly(args).is<[string, number, boolean]>(true), true)));
when(grid.row(argsThat(([name]) => name.length > 0))).thenReturn(1);
doReturn(1)
  .when(grid)
  .cell(argsThat(([name, column]) => name.length > column, "a long name"));
verify(grid).clear(argsThat((args) => args.length === 0));
verify(grid).sum(argsThat((args) => args.length > 2));
verify(grid).post(argsThat(([url]) => url.startsWith("/")));
verify(users).save(argsThat(([user, urgent]) => user.id > 0 && urgent));
verify(mock()).anything(argsThat((args) => args.includes("b")));
verify(s.fn())(argsThat((args) => args.length === 0));
// @ts-expect-error -- a column has no length
verify(grid).cell(argsThat(([, column]) => column.length > 0));
// @ts-expect-error -- a name has no sign
verify(grid).row(argsThat(([name]) => name > 0));
// @ts-expect-error -- an async predicate
verify(grid).cell(argsThat(async () => true));

// A bare captor.
const saved = captor<User>();
verify(users).save(saved);
verify(users).save(saved, true);
verify(users).save(ann, captor<boolean>());
verify(grid).fill(saved, anyRest());
verify(grid).cell(captor(), 1, true);
when(users.save).calledWith(saved).thenDoNothing();
doReturn(1).when(grid).row(captor<string>());
expect(users.save).toHaveBeenCalledWith(saved);
// @ts-expect-error -- a captor of another type
verify(users).find(saved);
// @ts-expect-error -- the arguments beside it are checked
verify(users).save(saved, "yes");
// @ts-expect-error -- and so is their number
verify(grid).fill(saved);

// A union of functions can still be called.
declare const either: "find" | "mail";
verify(users[either])(any());
doReturn(undefined as never).when(users[either])(any());
when(users[either]).calledWith(any());
verify(users)["find" as "find" | "tag"]("ann");
verify(mock<{ on(user: User): void } | { on(user: User, urgent?: boolean): void }>()).on(ann);
