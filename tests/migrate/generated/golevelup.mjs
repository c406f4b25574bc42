import { ownCheck, ownSetUp, resetAll } from "./spies.mjs";

/** @golevelup/ts-jest or @golevelup/ts-vitest. */
export const golevelup = (runner) => ({
  runner,
  module: `@golevelup/ts-${runner}`,
  exports: ["createMock", "DeepMocked"],
  start(writer) {
    const { weighted, pick, chance, key, value, check } = writer;
    const made = weighted(
      [6, () => "createMock<Database>()"],
      [2, () => 'createMock<Database>({ label: "given" })'],
      [2, () => 'createMock<Database>({ ping: () => "given" })'],
      [1, () => `createMock<Database>({ ping: ${writer.runner}.fn(() => "given") }, { name: "db" })`],
      [1, () => "createMock<Database>({}, { strict: true })"],
    );
    const isStrict = made.includes("strict");
    const fetched = `new Map<string, unknown>([["db", ${made}]]).get("db") as DeepMocked<Database>`;
    const variables = [{ name: "db", type: "DeepMocked<Database>", value: chance(0.2) ? fetched : made }];
    if (chance(0.3)) variables.push({ name: "other", type: "DeepMocked<Database>", value: made });
    const table = () => `db.table(${chance(0.3) ? "" : key()})`;
    const behind = () => pick(`${table()}.count`, `${table()}.count`, `${table()}.row(${key()}).read`);
    const spy = () => (isStrict || chance(0.5) ? pick("db.ping", "db.users.find") : behind());
    const use = () => pick(`callMethod(db, "table", ${key()}).count`, `callMethod(db, "table").row(${key()}).read`);
    return {
      variables,
      setUp: () =>
        weighted(
          [12, () => ownSetUp(writer, spy())],
          [1, () => `${spy()}.${pick("mockReturnValue", "mockReturnValueOnce")}(undefined);`],
          [1, () => `db.table.mockReturnValue${pick("", "Once")}(createMock<any>());`],
          // Vitest's spyOn refuses the members that golevelup makes up.
          [
            !isStrict && runner === "jest",
            () => `${writer.runner}.spyOn(${table()}, "count").mockReturnValue(${writer.answer()});`,
          ],
        ),
      act: () =>
        weighted(
          [4, () => value(`call(${pick("db.ping", "db.users.find")}, ${key()})`)],
          [4, () => value(`${use()}()`)],
          [4, () => ownCheck(writer, spy())],
          [1, () => value("db.label")],
          [!isStrict, () => check(`expect(callMethod(db, "table", ${key()})).toBe(${table()})`)],
        ),
      cleanUp: () => resetAll(writer),
    };
  },
});
