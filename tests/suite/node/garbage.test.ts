import { expect, mock, mocks, test, verifyNoInteractions } from "#host";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { sleep } from "../support.ts";

setFlagsFromString("--expose-gc");
const gc = runInNewContext("gc");

/** A WeakRef keeps its target until the task that touched it has ended. */
async function collect() {
  await sleep(1);
  gc();
}

const { users } = mocks();

test("a mock outlives its bag", async () => {
  users.find();
  await collect();
  expect(users.find).toHaveBeenCalledTimes(1);
});

test("and is still blanked", () => verifyNoInteractions(users));

test("a clear releases the arguments and their copies", async () => {
  const m = mock();
  const callWithPart = () => {
    const argument = { part: {} };
    m.save(argument);
    const references = [argument, argument.part].map((object) => new WeakRef(object));
    delete argument.part;
    return references;
  };
  const references = callWithPart();
  const alive = () => references.map((reference) => reference.deref() !== undefined);
  await collect();
  expect(alive()).toEqual([true, true]);
  m.save.mockClear();
  await collect();
  expect(alive()).toEqual([false, false]);
});
