// Every job: how it is run, who must take part, and its rows with their targets.

import { peers } from "./contenders.mjs";
import { change, comparison, figure, increase, rowOf, slowdown, units } from "./rows.mjs";
import { median, ratios } from "./statistics.mjs";
import { inFailingFiles, inFreshFiles, inOneFile, inOwnFiles, withAndWithoutCache } from "./test-files.mjs";
import { inTsc } from "./typecheck.mjs";
import { asWholeSuite } from "./whole-suite.mjs";

const NEWEST = ["vitest5", "jest"];
const ALL = [...NEWEST, "vitest4"];

const besidePeers = { on: NEWEST, run: inOneFile, needs: ["bare", "stubito"], peers };
const besideBareSpy = { ...besidePeers, peers: [] };

function timesBare(label, limit, measure, unit) {
  return comparison({ label, limit, unit, valuesOf: (samples) => samples[measure] });
}

/** The library and the setup file. The marks around a setup file take some time even with nothing between them. */
function loadTimes(samples, id, { bare }, mark = "setup") {
  const { load, [mark]: setup } = samples;
  return id === "stubito" ? load.map((time, round) => time + setup[round] - median(bare[mark])) : load;
}

function loading(label, limit, valuesOf) {
  const hasLibrary = (id) => id !== "bare" && id !== "builtIn";
  const ifAny = (samples, id, all) => (hasLibrary(id) ? valuesOf(samples, id, all) : undefined);
  return comparison({ label, limit, baseline: "extended", valuesOf: ifAny });
}

function setupShare(label, mark) {
  return (samples) => {
    const [alone, both] = [samples.stubito.alone, loadTimes(samples.stubito, "stubito", samples, mark)];
    const beside = `${units.time(median(both))} against ${units.time(median(alone))}`;
    return rowOf({ label, limit: 1.5 }, ratios(both, alone), units.ratio, { beside });
  };
}

function tenfold([kind, sizes]) {
  return Object.entries({ Time: "Time", Bytes: "Memory" }).map(([suffix, what]) =>
    figure({ label: `${what}, ${sizes}`, limit: 12, unit: units.ratio, measure: kind + suffix }),
  );
}

function wholeSuite(label, suite, environment) {
  return {
    ...besideBareSpy,
    hasNoProfile: true,
    run: asWholeSuite(suite, environment),
    rows: [
      timesBare(`${label} under auto: processor time`, 1.05, "time"),
      timesBare(`${label} under auto: peak memory`, 1.1, "memory", units.bytes),
    ],
  };
}

/** How much slower than the release a job may be. */
const SLOWER_AT_MOST = 1.1;

/** The default time limit of a test, under both runners. */
const TEST_TIMEOUT = 5000;

/**
 * By name. `on` are the runners, `needs` the contenders that the rows are reckoned from, and `peers` those that may be
 * left out. `changes` are the rows that `--against` adds.
 */
export const jobs = {
  services: wholeSuite("A suite of services", "services", "node"),
  forms: wholeSuite("A suite of React forms", "forms", "jsdom"),
  typical: {
    ...besidePeers,
    on: ALL,
    rows: [timesBare("A typical test", undefined, "test")],
    changes: [change({ label: "A typical test", limit: SLOWER_AT_MOST, measure: "test" })],
  },
  call: {
    ...besidePeers,
    on: ALL,
    rows: [
      timesBare("One call, one stub: a mock's first 100 calls", 2, "few"),
      timesBare("One call, one stub: a loop of 10,000", undefined, "loop"),
    ],
    changes: [
      change({ label: "A mock's first 100 calls", limit: SLOWER_AT_MOST, measure: "few" }),
      change({ label: "A loop of 10,000", limit: SLOWER_AT_MOST, measure: "loop" }),
    ],
  },
  stubs: {
    ...besidePeers,
    on: ALL,
    rows: [
      timesBare("One call among 1,000 stubs: a loop of 1,000", undefined, "short"),
      timesBare("One call among 1,000 stubs: a loop of 20,000", 3, "long"),
    ],
    changes: [
      change({ label: "1,000 calls among 1,000 stubs", limit: SLOWER_AT_MOST, measure: "short" }),
      change({ label: "20,000 calls among 1,000 stubs", limit: SLOWER_AT_MOST, measure: "long" }),
    ],
  },
  load: {
    on: ALL,
    run: inFreshFiles,
    needs: ["bare", "stubito", "extended"],
    peers,
    rows: [
      loading("Loading the library", 3, ({ alone, load }) => alone ?? load),
      loading("Loading the library and the setup file", 4.5, loadTimes),
      setupShare("The same, against the library alone", "setup"),
      setupShare("The same, less the import of the runner's own API", "ready"),
      comparison({
        label: "A fresh file of 50 typical tests, all told",
        valuesOf: (samples, id, all) => loadTimes(samples, id, all).map((time, round) => time + samples.tests[round]),
      }),
    ],
    changes: [change({ label: "Loading the library", limit: { vitest: 0.9, jest: SLOWER_AT_MOST }, measure: "alone" })],
  },
  cache: {
    ...besideBareSpy,
    on: ["vitest5"],
    hasNoProfile: true,
    run: withAndWithoutCache,
    rows: [
      ({ cached, uncached }) =>
        rowOf({ label: "Loading with Node's compile cache, against without" }, ratios(cached, uncached), units.ratio, {
          beside: `${units.time(median(cached))} against ${units.time(median(uncached))}`,
        }),
    ],
  },
  failure: {
    ...besideBareSpy,
    on: ALL,
    needs: ["stubito"],
    run: inFailingFiles,
    rows: [figure({ label: "The first failure in a file", unit: units.time, measure: "first" })],
    changes: [increase({ label: "The first failure in a file", limit: 100, measure: "first" })],
  },
  memory: {
    ...besidePeers,
    rows: [
      timesBare("Memory per call: a mock's first 100 calls", 1.5, "few", units.bytes),
      timesBare("Memory per call: a loop of 20,000", 1.5, "loop", units.bytes),
    ],
  },
  finished: {
    ...besideBareSpy,
    on: ["vitest4"],
    run: inOwnFiles,
    rows: [timesBare("Memory held after 500 tests, without clearMocks", 2.5, "held", units.bytes)],
  },
  tsc: {
    on: ["vitest4", "jest"],
    run: inTsc,
    needs: ["stubito", "extended"],
    peers: [],
    rows: [
      comparison({ label: "tsc on 200 deep-mock tests", limit: 1, baseline: "extended", valuesOf: ({ time }) => time }),
    ],
    changes: [change({ label: "tsc on 200 deep-mock tests", limit: 1, measure: "time" })],
  },
  growth: {
    ...besideBareSpy,
    rows: Object.entries({
      calls: "100,000 calls against 10,000",
      stubs: "10,000 stubs against 1,000",
      mocks: "10,000 mocks against 1,000",
      order: "10,000 calls in order against 1,000",
    }).flatMap(tenfold),
  },
  crowd: {
    ...besideBareSpy,
    rows: [
      slowdown({ label: "A typical test after 10,000 mocks, against before", limit: 1.2, part: "Body" }),
      slowdown({ label: "The same, with the hooks between tests", limit: 1.2, part: "Whole" }),
    ],
  },
  release: {
    ...besideBareSpy,
    rows: Object.entries({
      mocks: "Mocks still held after their test, of 1,200",
      arguments: "Arguments and parts held after a clear, of 3,600",
    }).map(([measure, label]) => figure({ label, limit: 0, unit: units.count, measure })),
  },
  extremes: {
    ...besideBareSpy,
    needs: ["stubito"],
    rows: Object.entries({
      buffer: "A 100 MB buffer",
      array: "An array of a million elements",
      nesting: "100,000 levels of nesting",
      calls: "A million calls, then a failure",
    }).map(([measure, label]) => figure({ label, limit: TEST_TIMEOUT, unit: units.time, measure })),
  },
};
