function threadTime() {
  // Linux brings a thread's count up to date only at a scheduler tick, or when asked for the whole process.
  process.cpuUsage();
  const { user, system } = process.threadCpuUsage();
  return (user + system) / 1000;
}

/** The usual distance between two readings in a row. */
function stepOf(clock) {
  const steps = Array.from({ length: 501 }, () => -clock() + clock());
  return steps.sort((a, b) => a - b)[250];
}

/**
 * Milliseconds of this thread's processor time, which stands still while another process has the core.
 * Where the system counts that too coarsely, as Windows does, it is the wall clock.
 */
export const now = stepOf(threadTime) > 0 ? threadTime : () => performance.now();

const readingCost = stepOf(now);

/** How long the work takes. A profile counts what runs under this function. */
export function timed(work) {
  const start = now();
  work();
  return now() - start - readingCost;
}
