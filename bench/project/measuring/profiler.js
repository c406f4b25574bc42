import { writeFileSync } from "node:fs";
import { join } from "node:path";

/** Starts a CPU profile, if one was asked for, and gives the function that saves it. */
export function startProfile() {
  const folder = process.env.BENCH_PROFILES;
  if (!folder) return () => {};
  const session = new (process.getBuiltinModule("node:inspector").Session)();
  session.connect();
  session.post("Profiler.enable");
  session.post("Profiler.setSamplingInterval", { interval: 200 });
  session.post("Profiler.start");
  return () =>
    session.post("Profiler.stop", (error, { profile }) => {
      if (error) throw error;
      writeFileSync(join(folder, `${Date.now()}.cpuprofile`), JSON.stringify(profile));
      session.disconnect();
    });
}
