const { basename } = require("node:path");

/** A whole suite has nothing in its config but the auto entry, if that. */
function wholeSuite(runner, id) {
  return [
    { name: id, files: "generated/suite/*.test.js", setupFiles: id === "stubito" ? [`@stubito/${runner}/auto`] : [] },
  ];
}

/** Two projects, since only Stubito has a setup file. The marks around it tell how long it takes. */
exports.projectsFor = (runner) =>
  process.env.BENCH_SUITE
    ? wholeSuite(runner, process.env.BENCH_SUITE)
    : Object.entries({ plain: [], stubito: [`@stubito/${runner}/setup`] }).map(([name, setup]) => ({
        name,
        files: `generated/${name}/*.test.js`,
        setupFiles: ["./config/before-setup.js", ...setup, "./config/after-setup.js", "./config/after-runner.js"],
      }));

/** The files are numbered in the order that interleaves the contenders, whichever project they are in. */
exports.byFileName = (a, b) => basename(a).localeCompare(basename(b));
