// Turns the audit on for a test file, and reports at the file's end.

import type { Scope } from "../model/records.ts";
import { bounded, misuse, verificationError } from "../printing/errors.ts";
import type { AuditSupport } from "../runtime/audit-state.ts";
import { holdEnd, openPending } from "../runtime/scopes.ts";
import { stackLines } from "../runtime/sites.ts";
import { state } from "../runtime/state.ts";
import type { AuditLevel } from "../types/options.ts";
import { FileAudit } from "./file-audit.ts";
import { findingsText } from "./findings.ts";
import { isUnused, type Line } from "./lines.ts";

/** The URL of a file in a browser, and the part of it that ends the file's path. */
const SERVED = /^https?:\/\/[^/]*(?:\/@fs\/)?(.*)/;

/** Sets the level of this file's audit. With a level, the setup file's hooks must be in place. */
export function setAudit(level: AuditLevel | undefined): void {
  const { audit } = state;
  if (level) audit.current ??= startAudit(state.file!);
  if (audit.current) audit.current.level = level;
}

function startAudit(file: Scope): FileAudit {
  const runner = state.audit.support;
  if (!runner) {
    throw misuse(
      "The audit needs Vitest or Jest, which can say whether every test of a file has run.",
      "Here, configure({ strict: true }) finds the unused stubs of each test.",
    );
  }
  const audit = new FileAudit(runner);
  // A line that seems unused may have been used by a test that ran before the audit began.
  const seesEveryTest = runner.testFile().passed === 0;
  holdEnd(() => void report(audit, runner, file, seesEveryTest), file);
  file.cleanups.push(() => (state.audit.current = undefined));
  return audit;
}

function report({ level, lines }: FileAudit, runner: AuditSupport, file: Scope, seesEveryTest: boolean): void {
  const { path, tests, passed } = runner.testFile();
  const all = [...lines.all.values()].sort((a, b) => a.number - b.number);
  const canJudge = seesEveryTest && passed > 0 && passed === tests;
  const unused = canJudge ? all.filter((line) => isIn(path, line) && isUnused(line)) : [];
  const leaking = all.filter(({ leaks }) => leaks.length > 0);
  const first = unused[0] ?? leaking[0];
  if (!level || !first) return;
  const message = findingsText(unused, leaking);
  if (level === "warn") return runner.warn(bounded(message));
  // In a browser the message has the lines of the served code. The runner maps those of a stack to the source.
  const blamed = SERVED.test(first.file) ? [...unused, ...leaking] : [first];
  const site = { stack: blamed.map((line) => stackLines(line.site)[0]).join("\n") };
  openPending(() => verificationError({ message, expected: "", actual: "" }, site), file);
}

function isIn(path: string, { file }: Line): boolean {
  const served = SERVED.exec(file)?.[1];
  const own = served ? decodeURIComponent(served) : file;
  return path.replaceAll("\\", "/").endsWith(own.replaceAll("\\", "/"));
}
