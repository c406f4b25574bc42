import { expect, mocker } from "#runner";
import { callFind, check, entriesOf, many } from "../contenders/work.js";
import { timed } from "../measuring/clock.js";
import { collect, liveBytes } from "../measuring/heap.js";
import { interleave } from "../measuring/rounds.js";

const oneEntry = entriesOf(1);

function verifyFind({ id, library }, users, count) {
  if (id === "stubito") library.verify(users, library.times(count)).find("user-0");
  else expect(users.find).toHaveBeenCalledTimes(count);
}

function callAndVerify(contender, entries, calls) {
  const { users } = contender.lookUp(entries);
  callFind(users, entries, calls);
  verifyFind(contender, users, entries.length === 1 || contender.id === "bare" ? calls : 1);
  return users;
}

/** Calls go to two members in turn, and are verified one by one. */
function inOrder({ id, library }, size) {
  const file = id === "stubito" ? library.mock() : { read: mocker.fn(), write: mocker.fn() };
  const memberFor = (step) => (step % 2 === 0 ? "read" : "write");
  for (let step = 0; step < size; step++) file[memberFor(step)](step);
  if (id === "stubito") {
    const order = library.inOrder(file);
    for (let step = 0; step < size; step++) order.verify(file)[memberFor(step)](step);
    return file;
  }
  for (let step = 0, last = 0; step < size; step++) {
    const spy = file[memberFor(step)];
    expect(spy).toHaveBeenNthCalledWith((step >> 1) + 1, step);
    const order = spy.mock.invocationCallOrder[step >> 1];
    check(order > last, "the order");
    last = order;
  }
  return file;
}

/** The smaller size of each kind, and its work, which gives back the mocks that it made. */
const kinds = {
  calls: [10_000, (contender, size) => callAndVerify(contender, oneEntry, size)],
  stubs: [1000, (contender, size) => callAndVerify(contender, entriesOf(size), size)],
  mocks: [1000, (contender, size) => many(size, () => callAndVerify(contender, oneEntry, 1))],
  order: [1000, inOrder],
};

async function measure(work) {
  const kept = [];
  const before = await liveBytes();
  const time = timed(() => {
    kept.push(work());
    // Whether a collection happens to fall inside the work would otherwise decide the ratio.
    collect("minor");
  });
  const bytes = (await liveBytes()) - before;
  kept.length = 0;
  return { time, bytes };
}

// The small size is done ten times, so both sides run for about as long and meet the same noise.
export default function growth(contenders) {
  for (const [kind, [size, work]] of Object.entries(kinds)) {
    interleave(contenders, { rounds: 9, warmUps: 0 }, async (contender) => {
      work(contender, size);
      const small = await measure(() => many(10, () => work(contender, size)));
      const large = await measure(() => work(contender, 10 * size));
      return { [`${kind}Time`]: (10 * large.time) / small.time, [`${kind}Bytes`]: (10 * large.bytes) / small.bytes };
    });
  }
}
