import { callFind, entriesOf } from "../contenders/work.js";
import { timed } from "../measuring/clock.js";
import { interleave, isPeer } from "../measuring/rounds.js";

const entries = entriesOf(1000);

// Each stub is called equally often, so it does not matter from which end a library searches.
export default function stubs(contenders) {
  const stubbed = {};
  const timePerCall = ({ id, lookUp }, calls) => {
    const { users, clear } = (stubbed[id] ??= lookUp(entries));
    const time = timed(() => callFind(users, entries, calls));
    clear();
    return time / calls;
  };
  const plan = { rounds: 31, warmUps: 4 };
  interleave(contenders, plan, (contender) => ({ short: timePerCall(contender, entries.length) }));
  // A peer scans its stubs, and would take minutes over the long loop.
  const ownAndBare = contenders.filter((contender) => !isPeer(contender));
  interleave(ownAndBare, plan, (contender) => ({ long: timePerCall(contender, 20_000) }));
}
