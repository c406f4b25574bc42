import { callFind, entriesOf } from "../contenders/work.js";
import { timed } from "../measuring/clock.js";
import { interleave } from "../measuring/rounds.js";

const entries = entriesOf(1000);

// Each stub is called equally often, so it does not matter from which end a library searches.
export default function stubs(contenders) {
  const stubbed = {};
  interleave(contenders, { rounds: 31, warmUps: 4 }, ({ id, lookUp }) => {
    // A peer that scans its stubs would take minutes over as many calls.
    const calls = id === "bare" || id === "stubito" ? 20_000 : entries.length;
    const { users, clear } = (stubbed[id] ??= lookUp(entries));
    const time = timed(() => callFind(users, entries, calls));
    clear();
    return { call: time / calls };
  });
}
