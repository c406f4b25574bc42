// Changes to the bundles that make them load faster. Every test file loads them again.

import { decode, encode } from "@jridgewell/sourcemap-codec";

/** It is as long as the escape that takes its place after minifying, so the source maps hold. */
const ELLIPSIS = "~DOTS~";
const DECLARATIONS = /\.d\.[cm]ts$/;

/**
 * Keeps only the positions at which the source's line changes. Jest parses a bundle's whole map in each test file in
 * which an error passes through a spy, and that takes as long as there are positions.
 */
function byLine(mapText) {
  const map = JSON.parse(mapText);
  const startsLine = ([, source, line], index, all) =>
    index === 0 || source !== all[index - 1][1] || line !== all[index - 1][2];
  const lines = decode(map.mappings).map((line) => line.filter(startsLine).map((one) => one.slice(0, 4)));
  return JSON.stringify({ ...map, names: [], mappings: encode(lines) });
}

/** The bundler's plugin. It must run before one that moves code. */
export const fastLoad = {
  name: "fast-load",

  // Each read of a global is slow in Jest's sandbox, and a shared CommonJS chunk reads `Object` once for each export.
  intro: ({ fileName, isEntry }) => (fileName.endsWith(".cjs") && !isEntry ? "const { Object } = globalThis;" : ""),

  // One character outside ASCII makes Node decode the whole file slowly, and the minifier writes escapes out.
  renderChunk: (code, { fileName }) =>
    DECLARATIONS.test(fileName) ? null : { code: code.replaceAll("…", ELLIPSIS), map: null },
  generateBundle(_options, bundle) {
    for (const chunk of Object.values(bundle).filter(({ type }) => type === "chunk"))
      chunk.code = chunk.code.replaceAll(ELLIPSIS, "\\u2026");
    for (const map of Object.values(bundle).filter(({ fileName }) => fileName.endsWith("js.map")))
      map.source = byLine(map.source);
  },
};
