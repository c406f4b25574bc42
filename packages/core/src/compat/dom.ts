// Nodes, events and windows, as browsers, jsdom, happy-dom and Node have them.

import { getOwnPropertyDescriptor, getPrototypeOf, ownKeys } from "../intrinsics.ts";
import type { Foreign, Library } from "../model/values.ts";
import { levelsOf } from "../reflection.ts";
import { tools } from "../runtime/state.ts";
import { UNCHANGING } from "./copies.ts";

/** What a node holds beside its attributes and children. The markup shows none from `value` on. */
const NODE_STATE = "nodeName namespaceURI nodeValue value checked indeterminate selected muted shadowRoot content";
/** What React, Vue, Angular, Svelte, Solid, Preact, Lit and jQuery put on the nodes that they manage. */
const FRAMEWORK_KEY =
  /^(?:Symbol\(|__|\$\$|_\$|_(?:react|valueTracker|wrapperState|vei|vnode|vod|listeners)|jQuery|l$)/;
/** What an event is given by its dispatch, or by the element that it reaches. */
const DISPATCH_KEY =
  /^(?:Symbol\(|(?:target|currentTarget|\w*Element|\w*riginalTarget|eventPhase|timeStamp|defaultPrevented|returnValue|cancelBubble|isTrusted|(?:offset|layer)[XY])$)/;

/** The DOM. */
export const dom: Library = {
  reserved: "nodeType|nodeName|tagName|hasAttribute|isEqualNode",
  shapes: [
    {
      members: ["isEqualNode", "nodeType", "childNodes"],
      isLive: true,
      isInternal: (key, node) => FRAMEWORK_KEY.test(key) || key in getPrototypeOf(node),
      parts: (node) => ({
        ...valuesAt(node, NODE_STATE.split(" ")),
        attributes: Object.fromEntries(Array.from(node.attributes ?? [], ({ name, value }: Foreign) => [name, value])),
        ...(node.files && { files: Array.from(node.files) }),
        childNodes: Array.from(node.childNodes),
      }),
      difference: (actual, wanted) =>
        areBothInPlace(actual, wanted)
          ? "is another node. A node that is in a document equals only itself."
          : undefined,
      text: (node) => tools().utils.stringify(node),
    },
    {
      name: "Event",
      members: ["stopPropagation", "preventDefault", "composedPath"],
      // happy-dom gives each pointer event two methods of its own.
      isInternal: (key) => DISPATCH_KEY.test(key) || /^get\w+Events$/.test(key),
      parts: (event) => valuesAt(event, gettersOf(event)),
      difference: (actual, wanted) =>
        actual.target &&
        wanted.target &&
        ["target", "eventPhase", "timeStamp"].some((key) => actual[key] !== wanted[key])
          ? "is another event. Both were dispatched, so their targets and times count."
          : undefined,
      className: (event) => event.constructor.name,
      copy: UNCHANGING,
    },
    { name: "Window", field: "window", kind: "identity" },
    { name: "BrowserWindow", field: "window", kind: "identity" },
  ],
};

/** A document that has no window, such as one from `DOMParser`, is data, and may equal another. */
function areBothInPlace(first: Foreign, second: Foreign): boolean {
  const [ours, theirs] = [first, second].map((node) => node.isConnected && (node.ownerDocument ?? node));
  return ours && theirs && (ours === theirs || (ours.defaultView && theirs.defaultView));
}

function valuesAt(object: Foreign, keys: string[]): object {
  return Object.fromEntries(keys.map((key) => [key, object[key]]).filter(([, value]) => value !== undefined));
}

function gettersOf(event: object): string[] {
  return levelsOf(getPrototypeOf(event))
    .reverse()
    .flatMap((level) => ownKeys(level).filter((key) => getOwnPropertyDescriptor(level, key)!.get))
    .map(String)
    .filter((key) => !DISPATCH_KEY.test(key));
}
