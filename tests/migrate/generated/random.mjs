/** Seeded choices. The same seed always gives the same ones. */
export function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const between = (least, most) => least + Math.floor(next() * (most - least + 1));
  const pick = (...items) => items[between(0, items.length - 1)];
  const isOn = new Map();
  /** Each seed goes without some of the rarer choices, so that one of them does not hide what the others do. */
  const weightOf = ([weight, make], index) => {
    if (!isOn.has(String(make))) isOn.set(String(make), index === 0 || weight > 5 || next() < 0.6);
    return isOn.get(String(make)) ? Number(weight) : 0;
  };
  return {
    between,
    pick,
    chance: (share) => next() < share,
    some: (least, most, make) => Array.from({ length: between(least, most) }, make),
    /** Runs one of some `[weight, make]` pairs. */
    weighted(...pairs) {
      const possible = pairs.filter(([weight]) => weight > 0);
      return pick(
        ...possible.flatMap((pair, index) => Array(weightOf(pair, index) || Number(index === 0)).fill(pair[1])),
      )();
    },
  };
}
