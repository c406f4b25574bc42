import {
  after,
  expect,
  fn,
  inOrder,
  mock,
  test,
  timeout,
  verify,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  when,
} from "#host";

test("a verification satisfies hasAssertions", () => {
  expect.hasAssertions();
  verifyNoInteractions(mock());
});

test("each verification counts once", () => {
  expect.assertions(5);
  const [users, idle] = [mock(), mock()];
  users.save({ id: 1 });

  verify(users).save({ id: 1 });
  verifyNoMoreInteractions(users, idle);
  verifyNoInteractions(idle);
  const order = inOrder(users);
  order.verify(users).save({ id: 1 });
  order.verifyNoMoreInteractions();
});

test("a waiting verification counts once, however often it looks", async () => {
  expect.assertions(2);
  const done = fn();
  setTimeout(() => done("other"), 1);
  setTimeout(() => done("wanted"), 20);

  await verify(done, timeout(30_000))("wanted");
  await verify(done, after(5))("wanted");
});

test("an expect matcher counts once, and stubbing not at all", () => {
  expect.assertions(1);
  const price = fn();
  when(price({ item: "apple" })).thenReturn(3);
  price({ item: "apple" });

  expect(price).toHaveBeenCalledOnceWith({ item: "apple" });
});
