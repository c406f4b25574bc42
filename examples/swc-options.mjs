/** How both runners compile the examples: decorators for NestJS, and JSX for React. */
export const swcOptions = {
  jsc: {
    target: "es2022",
    parser: { syntax: "typescript", tsx: true, decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, react: { runtime: "automatic" } },
  },
};
