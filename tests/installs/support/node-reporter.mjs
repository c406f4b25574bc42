/** A `node:test` reporter that writes each test's file, title and status as JSON. */
export default async function* listTests(events) {
  const tests = [];
  for await (const { type, data } of events) {
    if (type !== "test:pass" && type !== "test:fail") continue;
    // A file with no test in it is reported as one test that passed.
    if (type === "test:pass" && (data.details.type === "suite" || data.file?.endsWith(data.name))) continue;
    const status = type === "test:fail" ? "failed" : data.skip || data.todo ? "skipped" : "passed";
    tests.push({ file: data.file, title: data.name, status });
  }
  yield JSON.stringify(tests);
}
