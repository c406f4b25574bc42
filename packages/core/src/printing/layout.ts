import { quote } from "../intrinsics.ts";
import { PRINTED_STRING_LENGTH } from "../limits.ts";

/** A printed value that has not been laid out yet. */
export type Doc = string | Group;

/** Brackets around labelled items. */
export interface Group {
  open: string;
  close: string;
  items: [label: string, value: Doc][];
}

/** The value on one line: `{ id: 1, tags: ["a"] }`. */
export function inline(doc: Doc): string {
  if (typeof doc === "string") return doc;
  const padding = doc.close === "}" && doc.items.length > 0 ? " " : "";
  const items = doc.items.map(([label, value]) => label + inline(value));
  return doc.open + padding + items.join(", ") + padding + doc.close;
}

/** The value with each item on its own line, ready for a line diff. */
export function expanded(doc: Doc, indent = ""): string {
  if (typeof doc === "string" || doc.items.length === 0) return inline(doc);
  const inner = `${indent}  `;
  const items = doc.items.map(([label, value]) => `${inner}${label}${expanded(value, inner)},\n`);
  return `${doc.open}\n${items.join("")}${indent}${doc.close}`;
}

/** Shortens text, marking the cut. */
export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** A user's text on one line, with nothing that a terminal or a stack parser would act on. */
export function plainText(text: string): string {
  // oxlint-disable-next-line no-control-regex
  return text.replace(/[\u0000-\u001f\u007f-\u009f\u200b-\u200f\u2028-\u202e\ufeff\u00a0]/g, (character) => {
    return character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

/** Indents each line by two spaces. */
export function indented(text: string): string {
  return text.replace(/^(?=.)/gm, "  ");
}

/** "1 call", "2 calls". */
export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** "once", "twice", "3 times". */
export function timesText(count: number): string {
  return count === 1 ? "once" : count === 2 ? "twice" : `${count} times`;
}

/** A property name as code would write it after an object: `.find`, `["a b"]`, `[0]`. */
export function accessText(key: PropertyKey): string {
  if (typeof key === "string" && isIdentifier(key)) return `.${key}`;
  return `[${typeof key === "string" && !/^\d+$/.test(key) ? stringText(key) : plainText(String(key))}]`;
}

/** Whether a name can follow a dot. */
export function isIdentifier(key: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(key);
}

/** A string in quotation marks, cut if it is long. */
export function stringText(text: string): string {
  const hidden = text.length - PRINTED_STRING_LENGTH;
  return plainText(quote(text.slice(0, PRINTED_STRING_LENGTH))) + (hidden > 0 ? `… (${hidden} more characters)` : "");
}
