import { createMock } from "@golevelup/ts-jest";

interface Table {
  remove(): void;
  count(): number;
}
interface Db {
  table(name?: string): Table;
}
const wipe = (db: Db) => db.table("users").remove();

test("one test stubs the call", () => {
  const db = createMock<Db>();
  db.table.mockReturnValue({ remove() {}, count: () => 1 });
  expect(db.table("a").count()).toBe(1);
});

test("another test's not.toHaveBeenCalled still fails", () => {
  const db = createMock<Db>();
  wipe(db);
  expect(() => expect(db.table().remove).not.toHaveBeenCalled()).toThrow();
});

describe("a mock made once, with resetAllMocks", () => {
  const store = createMock<Db>();
  beforeEach(() => {
    jest.resetAllMocks();
  });
  test("not.toHaveBeenCalled still fails", () => {
    wipe(store);
    expect(() => expect(store.table().remove).not.toHaveBeenCalled()).toThrow();
  });
});

test("a mock from a container, as Nest's module.get gives it", () => {
  const container = new Map<string, unknown>([["db", createMock<Db>()]]);
  const found = container.get("db") as Db;
  wipe(found);
  expect(() => expect(found.table().remove).not.toHaveBeenCalled()).toThrow();
});

test("spyOn behind a call", () => {
  const source = createMock<Db>();
  const remove = jest.spyOn(source.table(), "remove");
  wipe(source);
  expect(() => expect(remove).not.toHaveBeenCalled()).toThrow();
});
