// The classes of `fetch`, as Node, jsdom, happy-dom and the polyfills have them. They keep their content out of sight.

import { create, defineProperty, Error, hasOwn, isReference, isView, ownKeys } from "../intrinsics.ts";
import type { Foreign, Library, Shape } from "../model/values.ts";
import { ownValue } from "../reflection.ts";
import { forwardingTo, liveValue, UNCHANGING } from "./copies.ts";

const REQUEST_OPTIONS: Record<string, unknown> = {
  cache: "default",
  credentials: "same-origin",
  integrity: "",
  keepalive: false,
  mode: "cors",
  redirect: "follow",
  referrer: "about:client",
  referrerPolicy: "",
};
/** It is chosen at random for each form. */
const BOUNDARY = /^(multipart\/form-data); ?boundary=(.+)$/;

const copyOfEntries: NonNullable<Shape["copy"]> = {
  keep: (list) => [...list.entries()].flat(),
  rebuild(list, kept) {
    const copy = new list.constructor();
    for (let index = 0; index < kept.length; index += 2) copy.append(kept[index], kept[index + 1]);
    return copy;
  },
};

/** The entries by name. A name that is there several times has an array, in its order. */
function byName(list: Foreign, ignoresCase = false): Record<string, unknown> {
  const values: Record<string, unknown[]> = create(null);
  for (const [name, value] of list.entries()) (values[ignoresCase ? name.toLowerCase() : name] ??= []).push(value);
  return Object.fromEntries(Object.entries(values).map(([name, all]) => [name, all.length === 1 ? all[0] : all]));
}

const ENTRIES: Shape = {
  members: ["append", "entries", "get", "has"],
  // The platforms keep their state under symbols. The other names are the polyfills'.
  isInternal: (key) => /^(?:Symbol\(|(?:map|_data)$)/.test(key),
  parts: byName,
  copy: copyOfEntries,
};

/** `Headers`, `FormData`, `Blob`, `File`, `Request` and `Response`. */
export const fetchApi: Library = {
  shapes: [
    // happy-dom keeps the case of a header's name.
    { name: "Headers", ...ENTRIES, parts: (headers) => byName(headers, true) },
    { name: "FormData", ...ENTRIES },
    {
      name: "Blob",
      members: ["slice", "size"],
      isInternal: (key) => /^(?:Symbol\(|(?:name|size|type|lastModified)$)/.test(key),
      parts: (blob) => ({ ...("name" in blob && { name: blob.name }), size: blob.size, type: blob.type }),
      copy: UNCHANGING,
      hasUnreadBytes: (blob) => blob.size > 0,
      readBytes: readBlob,
    },
    messageShape("Request", (request) => ({
      method: request.method,
      url: request.url,
      ...Object.fromEntries(
        Object.keys(REQUEST_OPTIONS)
          .map((option) => [option, request[option]])
          .filter(([option, value]) => value !== undefined && value !== REQUEST_OPTIONS[option]),
      ),
    })),
    messageShape("Response", ({ status, statusText, url }) => ({
      status,
      ...(statusText && { statusText }),
      ...(url && { url }),
    })),
  ],
};

async function readBlob(blob: Foreign): Promise<Uint8Array> {
  if (typeof blob.arrayBuffer === "function") return new Uint8Array(await blob.arrayBuffer());
  // jsdom's Blob has no method that reads it, and its FileReader waits for a timer, which may be a fake one.
  const bytes = hiddenValues(blob).find((inner) => isView(inner._buffer))?._buffer;
  if (!bytes) throw new Error("It has no arrayBuffer().");
  return bytes;
}

function messageShape(name: string, startLine: (message: Foreign) => object): Shape {
  return {
    name,
    members: ["clone", "arrayBuffer", "text", "json"],
    // A polyfill has as fields what the standard has as getters.
    isInternal: (key) =>
      /^(?:Symbol\(|_body|(?:_noBody|body|bodyUsed|headers|url|signal)$)/.test(key) ||
      (name === "Request" ? key === "method" || hasOwn(REQUEST_OPTIONS, key) : /^(?:status(?:Text)?|ok)$/.test(key)),
    parts(message) {
      const headers = byName(message.headers, true);
      const type = headers["content-type"];
      if (typeof type === "string") headers["content-type"] = type.replace(BOUNDARY, "$1");
      const body = visibleBody(message);
      return { ...startLine(message), headers, ...(body !== null && { body }) };
    },
    copy: {
      keep: (message) => copyOfEntries.keep(message.headers),
      // Making a real message would use up the body of this one.
      rebuild: (message, kept) =>
        defineProperty(forwardingTo(message), "headers", { value: copyOfEntries.rebuild(message.headers, kept) }),
    },
    hasUnreadBytes: (message) => visibleBody(message) === undefined,
    readBytes: readBody,
  };
}

/** What the body was made from, `null` if there is none, and `undefined` if only reading it would tell. */
function visibleBody(message: Foreign): unknown {
  // node-fetch gives the bytes themselves.
  if (message.body === null || isView(message.body)) return message.body;
  // Node keeps it under a symbol, before version 24. It is still there when the body has been read.
  return hiddenValues(liveValue(message) as object).find((inner) => inner.body?.source)?.body.source;
}

async function readBody(message: Foreign): Promise<Uint8Array> {
  if (message.bodyUsed) throw new Error("Its body has been read already.");
  const boundary = BOUNDARY.exec(message.headers.get("content-type") ?? "")?.[2];
  const bytes = new Uint8Array(await message.clone().arrayBuffer());
  if (!boundary) return bytes;
  const text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return Uint8Array.from(text.replaceAll(boundary, ""), (character) => character.charCodeAt(0));
}

function hiddenValues(value: object): Foreign[] {
  return ownKeys(value)
    .filter((key) => typeof key === "symbol")
    .map((key) => ownValue(value, key))
    .filter(isReference);
}
