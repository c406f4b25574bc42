import { join } from "node:path";
import { BaseSequencer } from "vitest/node";
import { byFileName, projectsFor } from "./config/projects.cjs";

class InWrittenOrder extends BaseSequencer {
  async sort(files) {
    return files.toSorted((a, b) => byFileName(a.moduleId, b.moduleId));
  }
}

export default {
  test: {
    sequence: { sequencer: InWrittenOrder },
    projects: projectsFor("vitest").map(({ name, files, setupFiles }) => ({
      resolve: { alias: { "#runner": join(import.meta.dirname, "hosts/vitest.js") } },
      test: {
        name,
        include: [files],
        setupFiles,
        maxWorkers: 1,
        testTimeout: 120_000,
        sequence: { setupFiles: "list" },
      },
    })),
  },
};
