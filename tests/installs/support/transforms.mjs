// Jest's `transform` setting for each compiler.

/** The setting that sends TypeScript files through a transformer. */
export const through = (transformer, options) => ({ transform: { "\\.ts$": [transformer, options] } });

const babel = (...plugins) => through("babel-jest", { presets: ["@babel/preset-typescript"], plugins });

/** SWC writes whichever module format Jest asks for. */
export const swc = through("@swc/jest", { jsc: { target: "es2022" } });

/** The tests have no type annotations, so ts-jest only compiles them. */
export const tsJest = (module, options) =>
  through("ts-jest", { tsconfig: { target: "es2022", module, isolatedModules: true }, diagnostics: false, ...options });

/** The compilers other than SWC, writing CommonJS. */
export const COMMONJS = { "ts-jest": tsJest("commonjs"), Babel: babel("@babel/plugin-transform-modules-commonjs") };

/** The compilers, writing ES modules. */
export const ESM = { "ts-jest": tsJest("esnext", { useESM: true }), SWC: swc, Babel: babel() };
