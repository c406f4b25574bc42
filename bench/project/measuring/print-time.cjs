// Preloaded into a command, it prints the milliseconds of processor time that the main thread used.

process.on("exit", () => {
  const { user, system } = process.threadCpuUsage();
  console.log((user + system) / 1000);
});
