import { mocker, test } from "#runner";
import { callFind, entriesOf, many } from "../contenders/work.js";
import { now, timed } from "../measuring/clock.js";
import { settle } from "../measuring/heap.js";
import { interleave } from "../measuring/rounds.js";

const entries = entriesOf(1);

/** Typical tests, each with the time until the next one starts: the runner's own work and the setup file's hooks. */
function typicalTests(contenders, phase, warmUps) {
  let lastEnd;
  interleave(contenders, { rounds: 21, warmUps, tests: 10 }, ({ typicalTest }, index) => {
    // A sample's first test follows a forced collection, which is none of the runner's work.
    const between = index === 0 ? 0 : ((now() - lastEnd) * 10) / 9;
    const body = timed(typicalTest);
    lastEnd = now();
    return { [`${phase}Body`]: body, [`${phase}Whole`]: body + between };
  });
}

/** Every kind of mock that a registry might hold, and kept alive, as the worst case. */
function accumulate({ library: { mocks, when }, lookUp }) {
  const stubbed = (users) => {
    when(users.find("user-0")).thenReturn(1);
    return users;
  };
  const crowd = [
    ...many(9000, () => lookUp(entries).users),
    ...many(500, () => stubbed(mocks().users)),
    ...many(500, () => {
      const find = mocker.fn();
      when(find).calledWith("user-0").thenReturn(1);
      return { find };
    }),
  ];
  for (const users of crowd) callFind(users, entries, 1);
  return crowd;
}

export default function crowd(contenders) {
  typicalTests(contenders, "early", 60);
  test("accumulate", () => {
    globalThis.crowd = accumulate(contenders.find(({ id }) => id === "stubito"));
  });
  test("settle", settle);
  typicalTests(contenders, "late", 3);
}
