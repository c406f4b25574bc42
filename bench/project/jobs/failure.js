import { afterAll, expect, test } from "#runner";
import { record, save } from "../measuring/samples.js";

function greet(users, id) {
  const user = users.find(id);
  return `Hello, ${user.name}`;
}

/** A fresh file whose one test fails for lack of a stub. The time runs until the note on that has been written. */
export default function failure({ mock }) {
  let start;
  test("greets", () => {
    const users = mock();
    start = performance.now();
    expect(greet(users, "ann")).toBe("Hello, Ann");
  });
  afterAll(() => {
    record("stubito", { first: performance.now() - start });
    save();
  });
}
