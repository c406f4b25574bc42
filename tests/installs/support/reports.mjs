import { join } from "node:path";
import { root } from "../../../scripts/workspace.mjs";
import { run } from "../../support/commands.mjs";

/** Runs the tests that must fail, from tests/reports, on the runner that a project has installed. */
export function checkReports(project, runner) {
  const env = { STUBITO_PROJECT: project.folder, STUBITO_NODE: project.node, STUBITO_RUNNER: runner };
  const args = ["--test", "--test-reporter=spec", "reports/outcomes.test.mjs", "reports/own-setup.test.mjs"];
  run(process.execPath, args, { cwd: join(root, "tests"), env });
}
