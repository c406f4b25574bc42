import { callFind, entriesOf, many } from "../contenders/work.js";
import { liveBytes } from "../measuring/heap.js";
import { interleave } from "../measuring/rounds.js";

const entries = entriesOf(1);

async function bytesPerCall({ lookUp }, mockCount, calls) {
  const mocks = many(mockCount, () => lookUp(entries));
  const before = await liveBytes();
  for (const { users } of mocks) callFind(users, entries, calls);
  const after = await liveBytes();
  for (const { clear } of mocks) clear();
  return (after - before) / (mockCount * calls);
}

export default function memory(contenders) {
  const plan = { rounds: 3, warmUps: 0 };
  interleave(contenders, plan, async (contender) => ({ few: await bytesPerCall(contender, 200, 100) }));
  interleave(contenders, plan, async (contender) => ({ loop: await bytesPerCall(contender, 1, 20_000) }));
}
