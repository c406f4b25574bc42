import { expect, test } from "#host";
import { isMatch } from "../support.ts";

/** For each row: `make(1)` matches another `make(1)` and not `make(2)`, as an argument and inside one. */
export function testTwins(rows) {
  for (const [name, make] of Object.entries(rows)) {
    test(name, () => {
      const inside = (n) => ({ in: [make(n)] });
      expect({
        twin: [isMatch(make(1), make(1)), isMatch(inside(1), inside(1))],
        other: [isMatch(make(1), make(2)), isMatch(inside(2), inside(1))],
      }).toEqual({ twin: [true, true], other: [false, false] });
    });
  }
}
