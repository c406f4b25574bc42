import { afterAll, beforeAll, test } from "#runner";
import { contendersOf } from "../contenders/index.js";
import { now } from "../measuring/clock.js";
import { record, save } from "../measuring/samples.js";

/** One fresh test file, which has just loaded one library. Its tests run before the compiler has warmed up. */
export default function load({ id, library, loadTime, isStubitoAlone }) {
  const [{ typicalTest }] = contendersOf({ [id]: library });
  let start;
  beforeAll(() => void (start = now()));
  for (let index = 0; index < (isStubitoAlone ? 1 : 50); index++) test("typical", () => typicalTest());
  afterAll(() => {
    const tests = now() - start;
    const { setupTime: setup, readyTime: ready } = globalThis;
    record(id, isStubitoAlone ? { alone: loadTime } : { load: loadTime, setup, ready, tests });
    save();
  });
}
