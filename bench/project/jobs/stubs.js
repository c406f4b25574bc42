import { callFind, entriesOf } from "../contenders/work.js";
import { timed } from "../measuring/clock.js";
import { interleave } from "../measuring/rounds.js";

const entries = entriesOf(1000);

// Each stub is called once, so it does not matter from which end a library searches.
export default function stubs(contenders) {
  const stubbed = {};
  interleave(contenders, { rounds: 31, warmUps: 4 }, ({ id, lookUp }) => {
    const { users, clear } = (stubbed[id] ??= lookUp(entries));
    const time = timed(() => callFind(users, entries, entries.length));
    clear();
    return { call: time / entries.length };
  });
}
