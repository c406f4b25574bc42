import type { Library } from "../model/values.ts";
import { findQuietly } from "./proxies.ts";

/** A command of the AWS SDK v3 holds functions that are made anew for each instance. */
export const awsSdk: Library = {
  shapes: [
    {
      members: ["resolveMiddleware"],
      fits: (command) => !!findQuietly(Object(findQuietly(command, "middlewareStack")?.value), "addRelativeTo"),
      isInternal: (key) => /^(?:middlewareStack|schema|serialize|deserialize)$/.test(key),
    },
  ],
};
