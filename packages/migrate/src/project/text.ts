import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";

/** The encodings that a file can be written back in, byte for byte. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** A file's content. A byte-order mark is the first character of its text. */
export interface Content {
  text: string;
  encoding: Encoding;
  /** If not, the text is only good for a search. */
  isValid: boolean;
}

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

/** Why a file that overflows the compiler's stack is left. */
export const TOO_DEEP = "it is nested too deeply to parse";

/** An error, as the end of a sentence about a path. */
export function reasonOf(error: unknown): string {
  if (error instanceof RangeError && error.message.includes("call stack")) return TOO_DEEP;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

/** Reads UTF-8, or UTF-16 that has a byte-order mark. */
export function readContent(path: string): Content {
  const bytes = fs.readFileSync(path);
  const mark = bytes.toString("hex", 0, 2);
  const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
  try {
    const text = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
    // UTF-32, and UTF-16 with no mark, decode as text with a zero after each letter.
    if (!/\0.\0/s.test(text.slice(0, 64))) return { text, encoding, isValid: true };
  } catch {
    // The text is still searched below, so that a file which has nothing to migrate is no problem.
  }
  return { text: bytes.toString("latin1").replaceAll("\0", ""), encoding, isValid: false };
}

/** Writes beside the file and renames, so that the file is at every moment either all old or all new. */
export function writeWhole(path: string, text: string, encoding: Encoding): void {
  const bytes = Buffer.from(text, encoding === "utf-8" ? "utf8" : "utf16le");
  if (encoding === "utf-16be") bytes.swap16();
  // A rename would replace a read-only file too.
  fs.accessSync(path, fs.constants.W_OK);
  const { mode, uid, gid } = fs.statSync(path);
  const temporary = join(dirname(path), `.stubito-${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(temporary, bytes, { flag: "wx", mode });
    if (process.getuid?.() === 0) fs.chownSync(temporary, uid, gid);
    fs.chmodSync(temporary, mode);
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}
