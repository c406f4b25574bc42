// Comments, semicolons and the shape of the code change no verdict and no name.

import { describe, expect, mock, mockDeep, mockingDetails, never, test, verify, when } from "#host";
import { failure, misuse } from "../support.ts";

function helper() {}

// prettier-ignore
test("without semicolons, a mock takes its own variable as its name", () => {
  let app: object
  let db: any
  for (const _round of [1]) {
    db = mockDeep()
    app = { db }
  }
  expect(failure(() => verify(app.db.guest).update("g1"))).toMatch(/^db\.guest\.update\(\)/)
});

describe("when(variable) refuses a real call that came before it", () => {
  // prettier-ignore
  const styles = {
    "with no semicolons"(store) {
      const other = helper()
      store.save(1)
      when(other).thenReturn(2)
    },
    "behind a comment"(store) {
      const other = helper();
      // a comment
      store.save(1);
      when(other).thenReturn(2);
    },
    "in another variable"(store) {
      const other = helper();
      const _saved = store.save(1);
      when(other).thenReturn(2);
    },
    "in a variable of the same name"(store) {
      const result = helper();
      {
        const result = store.save(1);
        void result;
      }
      when(result).thenReturn(2);
    },
    "in an argument"(store) {
      const other = helper();
      String(store.save(1));
      when(other).thenReturn(2);
    },
    "in a condition"(store) {
      const other = helper();
      if (store) store.save(1);
      when(other).thenReturn(2);
    },
    "in another parameter"(store) {
      const stub = (call, _other) => when(call).thenReturn(2);
      stub(helper(), store.save(1));
    },
    "in a helper whose result is dropped"(store) {
      const other = helper();
      const save = () => store.save(1);
      save();
      when(other).thenReturn(2);
    },
  };
  for (const [style, stub] of Object.entries(styles)) {
    test(style, () => {
      const store = mock();
      expect(misuse(() => stub(store))).toContain("no mock has just returned");
      expect(mockingDetails(store).stubs).toEqual([]);
      verify(store).save(1);
    });
  }

  test("that is too late in a long run to have a line", () => {
    const store = mock();
    const other = helper();
    for (let id = 0; id < 300; id++) store.save(id);
    expect(misuse(() => when(other))).toContain("no mock has just returned");
    verify(store).save(299);
    when(store.save(300)).thenReturn("stubbed");
    verify(store, never()).save(300);
  });
});

test("when(variable) takes a call by any way that the source shows", () => {
  const m = mock();
  let assigned = 0;
  assigned += 1;
  assigned = m.f(1);
  when(assigned).thenReturn("assigned");
  const picked = m ? m.f(2) : undefined;
  const copied = picked!;
  when(copied).thenReturn("picked");
  const make = () => m.f(3);
  const returned = make();
  when(returned).thenReturn("returned");
  [m.f(4)].forEach((call) => when(call).thenReturn("listed"));
  verify(m, never()).f(4);
  expect([1, 2, 3, 4].map((id) => m.f(id))).toEqual(["assigned", "picked", "returned", "listed"]);
});

test("where there is no source to read, when(variable) erases nothing, and that member cannot be verified", () => {
  const store = mock();
  new Function(
    "store",
    "when",
    "const other = [].pop();\nstore.save(1);\nwhen(other).thenReturn(2);\n//# sourceURL=/nowhere/made-up.js",
  )(store, when);
  expect(store.save).toHaveBeenCalledTimes(1);
  expect(misuse(() => verify(store, never()).save(1))).toContain("could not tell whether it was given that call");
});
