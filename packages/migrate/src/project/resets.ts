import semver from "semver";
import type { Reset } from "../transformer.ts";
import { configsFor } from "./runner-configs.ts";
import type { Runner } from "./runner.ts";
import { versionOf } from "./versions.ts";

const OPTIONS: Record<"jest" | "vitest", Record<Reset, string>> = {
  jest: { clear: "clearMocks", reset: "resetMocks", restore: "restoreMocks" },
  vitest: { clear: "clearMocks", reset: "mockReset", restore: "restoreMocks" },
};

/** The major version of the runner that a folder's tests use, if it can be told. */
export function majorOf(folder: string, runner: Runner): number | undefined {
  const version = runner === "standalone" ? undefined : versionOf(folder, runner);
  return version ? semver.major(version) : undefined;
}

/** What any config for a folder has the runner do before each test. */
export function resetsFor(folder: string, runner: Runner): Set<Reset> {
  if (runner === "standalone") return new Set();
  const defaults = { clearMocks: runner === "vitest" && (majorOf(folder, runner) ?? 0) >= 5 };
  const all = configsFor(folder, runner).flatMap(({ inherited, settings, inlineProjects }) =>
    [{}, ...inlineProjects].map((project) => ({ ...defaults, ...inherited, ...settings, ...project })),
  );
  const isOn = (reset: Reset): boolean =>
    (all.length > 0 ? all : [defaults]).some((one: Record<string, unknown>) => one[OPTIONS[runner][reset]] === true);
  return new Set((["clear", "reset", "restore"] as const).filter(isOn));
}
