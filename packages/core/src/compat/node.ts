import type { Library } from "../model/values.ts";

/** Node's connections and timers lead to one another and to the runtime. They are compared as they are, uncopied. */
export const node: Library = {
  reserved: "#nodejs\\.(?!dispose|asyncDispose).*",
  packages: "node:",
  inspects: true,
  shapes: [
    { name: "Socket", field: "_handle", kind: "object", isLive: true },
    { name: "Server", field: "_handle", kind: "object", isLive: true },
    { name: "Agent", field: "freeSockets", kind: "object", isLive: true },
    { name: "Timeout", field: "_idleNext", kind: "object", isLive: true },
    { name: "process", field: "pid", kind: "object", isLive: true },
  ],
};
