// Preloaded into a runner, it prints the processor time and the peak memory of the whole process, threads included.

if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    console.log(`\n${JSON.stringify({ time: (userCPUTime + systemCPUTime) / 1000, memory: maxRSS * 1024 })}`);
  });
}
