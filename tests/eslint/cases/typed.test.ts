// With the manual's config less its no-unsafe lines, nothing here is reported.

import * as s from "@stubito/vitest";
import { anyRest, doResolve, inOrder, mock, verify, verifyNoInteractions, when } from "@stubito/vitest";
import { expect, test } from "vitest";
import { ann, type Store, type User, type Users } from "../../types/shared/model.ts";

const [users, store] = [mock<Users>(), mock<Store>()];

test("matchers take their parameter's type", () => {
  verify(users).save(s.any(), s.anyBoolean());
  verify(users).save(s.anyObject(), anyRest());
  verify(users).save(s.like({ id: s.gt(0) }), s.notNull());
  verify(users).save(s.argThat((user) => user.id > 0));
  verify(users).save(s.captor<User>());
  verify(users).find(s.argsThat(([name]) => name.length > 0));
  verify(users).log(s.anyFunction());
  verify(users).tag("a", anyRest());
  verify(store).get(anyRest());
});

test("answers have types", () => {
  when(users.first()).thenReturn(s.partial({ id: 1 }));
  when(users.find(anyRest())).thenAnswer(async (name: string) => ({ ...ann, name: name.trim() }));
  when(users.find)
    .calledWith(s.any())
    .thenAnswer(async (name) => ({ ...ann, name: name.trim() }));
  expect(users.find).not.toHaveBeenCalled();
});

test("a generic async method is only named", () => {
  doResolve(1).when(store).transaction(s.anyFunction());
  verify(store).transaction(s.anyFunction());
});

test("in order", () => {
  const order = inOrder(users, store);
  order.verify(store).transaction(s.anyFunction());
});

test("in order, in one line", () => {
  inOrder(users).verify(users).flush();
});

test("no interactions", () => {
  verifyNoInteractions(users);
});
