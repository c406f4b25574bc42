// Changes to the bundles that make them load faster. Every test file loads them again.

/** It is as long as the escape that takes its place after minifying, so the source maps hold. */
const ELLIPSIS = "~DOTS~";
const DECLARATIONS = /\.d\.[cm]ts$/;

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
  },
};
