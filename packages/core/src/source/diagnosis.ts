// Loads the diagnosis bundle, which holds the parser, when a question about the user's source first comes up.

import type { Diagnosis, Tools } from "../model/diagnosis.ts";
import { createSandbox, readTextFile, workingDirectory } from "../platform.ts";
import { ownDirectory, placeInFrame, placeText } from "../runtime/sites.ts";
import { bypassingSpies, state } from "../runtime/state.ts";

/** `null` where there are no files, or where the library was bundled without this one. */
function load(): Diagnosis | null {
  const path = `${ownDirectory}diagnosis.js`;
  // An import would pass through the runner, which may mock it, and fails once a Jest file has been torn down.
  const code = ownDirectory && readTextFile(path);
  const sandbox = code && createSandbox();
  if (!sandbox) return null;
  const tools: Tools = {
    readFile: readTextFile,
    withTimeLimit: sandbox.withTimeLimit,
    placeInFrame,
    placeText,
    directory: workingDirectory,
  };
  return (sandbox.evaluate(code, path) as (tools: Tools) => Diagnosis)(tools);
}

/**
 * Puts a question to the diagnosis. There is no answer where the source cannot be read or parsed, or where the work
 * runs past its limits: that must never take the place of a test's own error.
 */
export function askSource<Answer>(question: (diagnosis: Diagnosis) => Answer): Answer | undefined {
  return bypassingSpies(true, () => {
    try {
      const { source } = state;
      if (source.diagnosis === undefined) source.diagnosis = load();
      return source.diagnosis ? question(source.diagnosis) : undefined;
    } catch {
      return undefined;
    }
  });
}
