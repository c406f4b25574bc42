import { after, expect, fn, never, test, timeout, verify } from "#host";
import { createHook } from "node:async_hooks";
import { sleep } from "../support.ts";

/** How many of the timers that a job set are still waiting after it. */
async function timersLeftBy(job) {
  const timers = [];
  const hook = createHook({ init: (_id, type, _trigger, timer) => void (type === "Timeout" && timers.push(timer)) });
  hook.enable();
  await job().catch(() => {});
  hook.disable();
  await sleep(0);
  expect(timers.length).toBeGreaterThan(0);
  return timers.filter((timer) => !timer._destroyed && timer._idleTimeout >= 600).length;
}

test("a waiting verification leaves no timer, however it ends", async () => {
  const [late, twice] = [fn(), fn()];
  twice();
  twice();
  const passesLate = () => {
    setTimeout(late, 1);
    return verify(late, timeout(600_000))();
  };
  const jobs = [passesLate, () => verify(twice, timeout(600_000))(), () => verify(twice, after(1, never()))()];
  for (const job of jobs) expect(await timersLeftBy(job)).toBe(0);
});
