/** A `node:test` reporter that writes results in the shape of Vitest's and Jest's JSON reports. */
export default async function* nodeReporter(events) {
  const files = new Map();
  const resultOf = (name) => files.get(name) ?? files.set(name, { name, assertionResults: [], message: "" }).get(name);
  let last;
  // A test's own file is the one that called `test`, which may be a helper. Its outermost suite's is the test file.
  let outermostFile;
  for await (const { type, data } of events) {
    if (type === "test:start" && data.nesting === 0) outermostFile = data.file;
    if (type === "test:diagnostic" && data.file) last?.failureMessages.push(data.message);
    if (type !== "test:pass" && type !== "test:fail") continue;
    const { error } = data.details;
    const failureMessages = error ? [error.cause?.stack ?? error.message] : [];
    const status = error ? "failed" : data.skip || data.todo ? "skipped" : "passed";
    // A failed root hook, and a file with no test in it, are reported as a test that is named after a file.
    if (/\.(ts|mjs)$/.test(data.name)) resultOf(data.file).message += failureMessages.join("");
    else if (data.details.type !== "suite")
      resultOf(outermostFile).assertionResults.push((last = { fullName: data.name, status, failureMessages }));
  }
  yield JSON.stringify({ testResults: [...files.values()] });
}
