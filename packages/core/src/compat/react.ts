import type { Library } from "../model/values.ts";
import { ownValue } from "../reflection.ts";

/** React's elements, and the internals that an element or an event leads to. */
export const react: Library = {
  reserved: "\\$\\$typeof|#react\\..*",
  shapes: [
    {
      field: "$$typeof",
      fits: (element) => typeOf(element).endsWith(".element"),
      // An element that was made in a render points at the component that made it.
      isInternal: (key) => /^(?:_owner|_store|_self|_source|_debug\w+)$/.test(key),
      className: () => "JSX",
    },
    // Two contexts with one default value look alike.
    { field: "$$typeof", fits: (context) => typeOf(context) === "react.context", kind: "identity" },
    { name: "FiberNode", field: "memoizedProps", kind: "identity" },
  ],
};

function typeOf(value: object): string {
  const type = ownValue(value, "$$typeof");
  return typeof type === "symbol" && type.description?.startsWith("react.") ? type.description : "";
}
