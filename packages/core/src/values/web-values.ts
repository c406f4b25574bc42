// The classes of `fetch`, as Node, jsdom, happy-dom and the polyfills have them. They keep their content out of sight.

import { create, defineProperty, Error, getPrototypeOf, isReference, isView, ownKeys } from "../intrinsics.ts";
import type { Foreign, Shape } from "../model/values.ts";
import { levelsOf, ownValue } from "../reflection.ts";
import { state } from "../runtime/state.ts";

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

/** For a value that cannot change, so that there is nothing to copy. */
export const UNCHANGING: NonNullable<Shape["copy"]> = { keep: () => [], rebuild: (value) => value };

const copyOfEntries: NonNullable<Shape["copy"]> = {
  keep: (list) => [...list.entries()].flat(),
  rebuild(list, kept) {
    const copy = new list.constructor();
    for (let index = 0; index < kept.length; index += 2) copy.append(kept[index], kept[index + 1]);
    return copy;
  },
};

/** The entries by name. A name that is there several times has an array, in its order. */
function byName(list: Foreign): Record<string, unknown> {
  const values: Record<string, unknown[]> = create(null);
  for (const [name, value] of list.entries()) (values[name] ??= []).push(value);
  return Object.fromEntries(Object.entries(values).map(([name, all]) => [name, all.length === 1 ? all[0] : all]));
}

/** `Headers`. */
export const HEADERS: Shape = { parts: byName, copy: copyOfEntries };

/** `FormData`. */
export const FORM_DATA: Shape = { parts: byName, copy: copyOfEntries };

/** `Blob` and `File`. Fields that code has added, such as a dropped file's `path`, count too. */
export const BLOB: Shape = {
  parts: (blob) => ({
    ...("name" in blob && { name: blob.name }),
    size: blob.size,
    type: blob.type,
    ...Object.fromEntries(Object.entries(blob).filter(([key]) => key !== "lastModified")),
  }),
  copy: UNCHANGING,
  hasUnreadBytes: (blob) => blob.size > 0,
  readBytes: readBlob,
};

async function readBlob(blob: Foreign): Promise<Uint8Array> {
  if (typeof blob.arrayBuffer === "function") return new Uint8Array(await blob.arrayBuffer());
  // jsdom's Blob has no method that reads it, and its FileReader waits for a timer, which may be a fake one.
  const bytes = hiddenValues(blob).find((inner) => isView(inner._buffer))?._buffer;
  if (!bytes) throw new Error("It has no arrayBuffer().");
  return bytes;
}

/** `Request`. */
export const REQUEST: Shape = messageShape((request) => ({
  method: request.method,
  url: request.url,
  ...Object.fromEntries(
    Object.keys(REQUEST_OPTIONS)
      .map((option) => [option, request[option]])
      .filter(([option, value]) => value !== undefined && value !== REQUEST_OPTIONS[option]),
  ),
}));

/** `Response`. */
export const RESPONSE: Shape = messageShape(({ status, statusText, url }) => ({
  status,
  ...(statusText && { statusText }),
  ...(url && { url }),
}));

function messageShape(startLine: (message: Foreign) => object): Shape {
  return {
    parts(message) {
      const headers = byName(message.headers);
      const type = headers["content-type"];
      if (typeof type === "string") headers["content-type"] = type.replace(BOUNDARY, "$1");
      const body = visibleBody(message);
      return { ...startLine(message), headers, ...(body !== null && { body }) };
    },
    copy: {
      keep: (message) => copyOfEntries.keep(message.headers),
      rebuild: (message, kept) => withHeaders(message, copyOfEntries.rebuild(message.headers, kept)),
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
  const live = state.originals.get(message) ?? message;
  return hiddenValues(live).find((inner) => inner.body?.source)?.body.source;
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

/** A message that passes everything on to the live one, because making a real one would use up its body. */
function withHeaders(message: Foreign, headers: object): object {
  const copy: object = create(getPrototypeOf(message));
  for (const key of levelsOf(message).flatMap(ownKeys)) {
    if (key === "constructor") continue;
    const get = (): unknown => (typeof message[key] === "function" ? message[key].bind(message) : message[key]);
    defineProperty(copy, key, { get, configurable: true });
  }
  return defineProperty(copy, "headers", { get: () => headers });
}
