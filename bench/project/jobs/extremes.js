import { callFind, check, entriesOf, many } from "../contenders/work.js";
import { timed } from "../measuring/clock.js";
import { interleave } from "../measuring/rounds.js";

/** Each makes a huge value, whose farthest part is `last`. */
const values = {
  buffer: (last) => Buffer.alloc(100_000_000, 1).fill(last, 100_000_000 - 1),
  array: (last) => many(1_000_000, (index) => (index < 999_999 ? index : last)),
  nesting(last) {
    let value = { last };
    for (let level = 1; level < 100_000; level++) value = { inner: value };
    return value;
  },
};

function checkFails(verification, wording) {
  let failure;
  try {
    verification();
  } catch (error) {
    failure = error;
  }
  check(failure?.name === "VerificationError", `a verification that had to fail gave ${failure}`.slice(0, 300));
  check(wording.test(failure.message), `the failure read "${failure.message.slice(0, 300)}"`);
}

function hugeArgument({ mock, verify, when }, make) {
  const [passed, equal, different] = [make(1), make(1), make(2)];
  return timed(() => {
    const store = mock();
    when(store.save(equal)).thenReturn("saved");
    check(store.save(passed) === "saved", "an equal argument did not match its stub");
    verify(store).save(equal);
    checkFails(() => verify(store).save(different), /different arguments/);
  });
}

function failureAfterAMillionCalls({ library: { verify }, lookUp }) {
  const entries = entriesOf(1);
  const { users, clear } = lookUp(entries);
  const time = timed(() => {
    callFind(users, entries, 1_000_000);
    checkFails(() => verify(users).find("nobody"), /different arguments/);
  });
  clear();
  return time;
}

export default function extremes(contenders) {
  const plan = { rounds: 3, warmUps: 0 };
  for (const [name, make] of Object.entries(values)) {
    interleave(contenders, plan, ({ library }) => ({ [name]: hugeArgument(library, make) }));
  }
  interleave(contenders, plan, (contender) => ({ calls: failureAfterAMillionCalls(contender) }));
}
