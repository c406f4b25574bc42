import { callFind, entriesOf, many } from "../contenders/work.js";
import { timed } from "../measuring/clock.js";
import { interleave } from "../measuring/rounds.js";

const entries = entriesOf(1);

function timePerCall({ lookUp }, mockCount, calls) {
  const mocks = many(mockCount, () => lookUp(entries));
  const time = timed(() => mocks.forEach(({ users }) => callFind(users, entries, calls)));
  for (const { clear } of mocks) clear();
  return time / (mockCount * calls);
}

// A member's first calls keep their line and later ones do not, so each size alone would tell half the story.
export default function call(contenders) {
  const plan = { rounds: 31, warmUps: 4 };
  interleave(contenders, plan, (contender) => ({ few: timePerCall(contender, 20, 100) }));
  interleave(contenders, plan, (contender) => ({ loop: timePerCall(contender, 1, 10_000) }));
}
