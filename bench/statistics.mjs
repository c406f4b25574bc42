/** The middle value. */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** How many samples lie beyond each end of the median's 95% interval, by the sign test. It assumes no distribution. */
function samplesOutside(count) {
  let chanceOfExactly = 0.5 ** count;
  let chanceOfAtMost = chanceOfExactly;
  for (let outside = 0; ; outside++) {
    chanceOfExactly *= (count - outside) / (outside + 1);
    chanceOfAtMost += chanceOfExactly;
    if (chanceOfAtMost > 0.025) return outside;
  }
}

/** The median and its 95% interval. With fewer than nine samples, that is their whole range. */
export function estimate(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const outside = samplesOutside(sorted.length);
  return { value: median(sorted), low: sorted[outside], high: sorted.at(-1 - outside) };
}

/** Divides round by round, so that a slow spell of the machine hits both sides. A slow peer has fewer rounds. */
export function ratios(values, baseline) {
  return values.slice(0, baseline.length).map((value, round) => value / baseline[round]);
}
