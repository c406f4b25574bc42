// Turns samples into the rows of the report. A row has Stubito's figure, its target, and what stands beside it.

import { estimate, median, ratios } from "./statistics.mjs";

function rounded(value) {
  return Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 2 });
}

/** How each kind of figure is written. Times are in milliseconds. */
export const units = {
  ratio: (value) => `${rounded(value)}×`,
  bytes(value) {
    if (value >= 1e9) return `${rounded(value / 1e9)} GB`;
    return value >= 1e6 ? `${rounded(value / 1e6)} MB` : `${rounded(value)} B`;
  },
  count: (value) => value.toLocaleString("en-US"),
  time(value) {
    if (value >= 1000) return `${rounded(value / 1000)} s`;
    return Math.abs(value) >= 1 ? `${rounded(value)} ms` : `${rounded(value * 1000)} µs`;
  },
};

/** A target holds, or is missed, only if the whole interval says so. */
function verdictOf({ low, high }, limit) {
  if (limit === undefined) return "";
  if (high <= limit) return "holds";
  return low > limit ? "missed" : "too close to call";
}

/** The row for the median of `values`, written in `unit`. `rest` may hold the text that stands `beside` it. */
export function rowOf({ label, limit, against = "" }, values, unit, rest) {
  const figure = estimate(values);
  // NaN is neither within a limit nor over it, so it would pass for "too close to call".
  if (!Number.isFinite(figure.value)) throw new Error(`"${label}" was not measured: its samples are [${values}].`);
  const target = limit === undefined ? "none" : `≤ ${unit(limit)} ${against}`.trim();
  const [low, high] = [unit(figure.low), unit(figure.high)];
  const interval = low === high ? "" : ` (${low} to ${high})`;
  return { label, target, figure: unit(figure.value) + interval, verdict: verdictOf(figure, limit), ...rest };
}

const baselineNames = { bare: "bare spy", extended: "mock-extended" };

/** Stubito as a multiple of a baseline, with the peers on the same scale. `valuesOf` picks a contender's samples. */
export function comparison({ label, limit, baseline = "bare", unit = units.time, valuesOf }) {
  return (samples) => {
    const of = (id) => valuesOf(samples[id], id, samples);
    const others = Object.keys(samples).filter((id) => id !== "stubito" && id !== baseline && of(id));
    const own = ratios(of("stubito"), of(baseline));
    const peers = Object.fromEntries(others.map((id) => [id, median(ratios(of(id), of(baseline)))]));
    if (baseline !== "bare") peers[baseline] = 1;
    const beside = `${unit(median(of("stubito")))} against ${unit(median(of(baseline)))}`;
    const against = baselineNames[baseline];
    return rowOf({ label, limit, against }, own, units.ratio, {
      beside,
      peers,
      ratio: median(own),
      own: unit(median(of("stubito"))),
    });
  };
}

/** This build's cost as a multiple of another commit's. Only the release has a target, which may be by runner. */
export function change({ label, limit, measure, unit = units.time }) {
  return ({ ours, theirs }, { name, isRelease }, runner) => {
    const [now, then] = [ours, theirs].map(({ stubito }) => stubito[measure]);
    const timesBare = ({ stubito, bare }) => units.ratio(median(ratios(stubito[measure], bare[measure])));
    const toBare = ours.bare?.[measure] ? `, or ${timesBare(ours)} bare spy against ${timesBare(theirs)}` : "";
    const beside = `${unit(median(now))} against ${unit(median(then))}${toBare}`;
    const heading = { label: `${label}, against ${name}`, limit: isRelease ? (limit[runner] ?? limit) : undefined };
    return rowOf(heading, ratios(now, then), units.ratio, { beside });
  };
}

/** How much longer this build takes than another commit's. Only the release has a target. */
export function increase({ label, limit, measure }) {
  return ({ ours, theirs }, { name, isRelease }) => {
    const [now, then] = [ours, theirs].map(({ stubito }) => stubito[measure]);
    const beside = `${units.time(median(now))} against ${units.time(median(then))}`;
    const heading = { label: `${label}, beyond ${name}`, limit: isRelease ? limit : undefined };
    return rowOf(
      heading,
      now.map((time, pair) => time - then[pair]),
      units.time,
      { beside },
    );
  };
}

/** A figure that stands alone, with the bare spy's beside it if that was measured. */
export function figure({ label, limit, unit, measure }) {
  return ({ stubito, bare }) => {
    const beside = bare ? `bare spy ${unit(median(bare[measure]))}` : "";
    return rowOf({ label, limit }, stubito[measure], unit, { beside });
  };
}

/** Late over early. The two cannot be interleaved, so each is first divided by the bare spy's test of its round. */
export function slowdown({ label, limit, part }) {
  return ({ stubito, bare }) => {
    const [early, late] = ["early", "late"].map((phase) => ratios(stubito[phase + part], bare[`${phase}Body`]));
    const [before, after] = ["early", "late"].map((phase) => units.time(median(stubito[phase + part])));
    return rowOf({ label, limit }, ratios(late, early), units.ratio, { beside: `${before}, then ${after}` });
  };
}
