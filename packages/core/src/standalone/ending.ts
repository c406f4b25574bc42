import { lifecycle, type RunningTest } from "../lifecycle/index.ts";

/** Ends a test, once it has nothing left to wait for. A failed test's note goes to `show`. */
export function endTest(test: RunningTest, hasPassed: boolean, show: (note: string) => void): Promise<void> | void {
  const end = (): void => {
    if (hasPassed) return test.endPassed();
    const note = test.endFailed();
    if (note) show(note);
  };
  return test.settled(!hasPassed)?.then(end) ?? end();
}

/** Ends the file, once it has nothing left to wait for. */
export function endFile(): Promise<void> | void {
  return lifecycle.fileSettled()?.then(lifecycle.endFile) ?? lifecycle.endFile();
}
