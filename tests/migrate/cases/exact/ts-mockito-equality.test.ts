import { deepEqual, instance, mock, objectContaining, verify } from "ts-mockito";

class User {
  constructor(public id: string) {}
}
class Repo {
  save(_row: object): void {}
  add(_amount: number): void {}
}

test("deepEqual refuses an extra key that is undefined", () => {
  const repo = mock(Repo);
  instance(repo).save({ id: "a", role: undefined });
  expect(() => verify(repo.save(deepEqual({ id: "a" }))).once()).toThrow();
});

test("deepEqual refuses a literal where an instance is wanted", () => {
  const repo = mock(Repo);
  instance(repo).save({ id: "a" });
  expect(() => verify(repo.save(deepEqual(new User("a")))).once()).toThrow();
});

test("objectContaining wants a key that is undefined to be there", () => {
  const repo = mock(Repo);
  instance(repo).save({ id: "a" });
  expect(() => verify(repo.save(objectContaining({ deletedAt: undefined }))).once()).toThrow();
});

test("objectContaining wants an item of its own for each", () => {
  const repo = mock(Repo);
  instance(repo).save({ lines: [{ sku: "a", qty: 1 }] });
  expect(() => verify(repo.save(objectContaining({ lines: [{ sku: "a" }, { qty: 1 }] }))).once()).toThrow();
});

test("objectContaining with an array refuses a string", () => {
  const repo = mock(Repo);
  instance(repo).save({ roles: "administrator" });
  expect(() => verify(repo.save(objectContaining({ roles: ["admin"] }))).once()).toThrow();
});

test("0 is -0, so never() fails", () => {
  const repo = mock(Repo);
  instance(repo).add(Math.round(-0.2));
  expect(() => verify(repo.add(0)).never()).toThrow();
});

test("deepEqual takes the very object, though the code has changed it since", () => {
  const repo = mock(Repo);
  const criteria = { page: 1 };
  instance(repo).save(criteria);
  criteria.page = 2;
  verify(repo.save(deepEqual(criteria))).once();
});
