/** A `node:test` reporter that writes results in the shape of Vitest's and Jest's JSON reports. */
export default async function* nodeReporter(events) {
  const testResults = [];
  const assertionResults = [];
  let message = "";
  for await (const { type, data } of events) {
    if (type === "test:diagnostic" && data.file) assertionResults.at(-1)?.failureMessages.push(data.message);
    if (type !== "test:pass" && type !== "test:fail") continue;
    const { error } = data.details;
    const failureMessages = error ? [error.cause?.stack ?? error.message] : [];
    const status = data.skip ? "skipped" : error ? "failed" : "passed";
    // A failed root hook is reported as a test that is named after a file.
    if (/\.(ts|mjs)$/.test(data.name)) message += failureMessages.join("");
    else if (data.details.type !== "suite") assertionResults.push({ fullName: data.name, status, failureMessages });
  }
  testResults.push({ assertionResults, message });
  yield JSON.stringify({ testResults });
}
