/** A `node:test` reporter that writes the totals under the names that Vitest and Jest use. */
export default async function* countReporter(events) {
  const totals = { numPassedTests: 0, numFailedTests: 0, numPendingTests: 0 };
  for await (const { type, data } of events) {
    if (data?.details?.type === "suite") continue;
    if (type === "test:fail") totals.numFailedTests++;
    else if (type === "test:pass") totals[data.skip || data.todo ? "numPendingTests" : "numPassedTests"]++;
  }
  yield JSON.stringify(totals);
}
