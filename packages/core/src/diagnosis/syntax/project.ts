// The user's files, as far as one question needs them.

import type { Node } from "@babel/types";
import type { Place, Tools } from "../../model/diagnosis.ts";
import { FILE_LENGTH, FILES, PARSE_MS, PARSED_LENGTH, STEPS } from "../limits.ts";
import { nodeAt } from "./locate.ts";
import { parseFile, type SourceFile } from "./parse.ts";

/** The files that earlier questions parsed, or could not. */
export type ParsedFiles = Map<string, { text: string; file: SourceFile | undefined }>;

const ENDINGS = [".ts", ".tsx", ".js", ".jsx", ".mts", ".mjs", ".cts", ".cjs"];

/** Reads and parses each file once, within the limits. */
export class Project {
  readonly tools: Tools;
  readonly #parsed: ParsedFiles;
  readonly #texts = new Map<string, string | undefined>();
  #filesLeft = FILES;
  #lengthLeft = PARSED_LENGTH;
  #stepsLeft = STEPS;

  constructor(tools: Tools, parsed: ParsedFiles) {
    this.tools = tools;
    this.#parsed = parsed;
    if ([...parsed.values()].reduce((sum, { text }) => sum + text.length, 0) > PARSED_LENGTH) parsed.clear();
  }

  /** Counts some work, and abandons the question once there has been too much. */
  spend(steps: number): void {
    if ((this.#stepsLeft -= steps) < 0) throw new RangeError("Too much work for one note.");
  }

  /** The text of one of the user's files. */
  text(path: string): string | undefined {
    if (!this.#texts.has(path)) {
      const text = this.#filesLeft > 0 && !isLibrary(path) ? this.tools.readFile(path) : undefined;
      if (text) this.#filesLeft--;
      this.#texts.set(path, text && text.length <= FILE_LENGTH ? text : undefined);
    }
    return this.#texts.get(path);
  }

  /** A file's syntax tree, if it can be read and parsed. */
  file(given: string | undefined): SourceFile | undefined {
    const path = given?.replaceAll("\\", "/");
    const text = path && this.text(path);
    if (!text) return undefined;
    if (this.#parsed.get(path)?.text !== text) {
      if (text.length > this.#lengthLeft) return undefined;
      this.#lengthLeft -= text.length;
      // A file that runs out of time is not tried again.
      this.#parsed.set(path, { text, file: undefined });
      const file = this.tools.withTimeLimit(PARSE_MS, () => parseFile(path, text));
      this.#parsed.set(path, { text, file });
    }
    return this.#parsed.get(path)!.file;
  }

  /** The innermost node at a place. */
  nodeAt(place: Place | undefined): Node | undefined {
    const file = this.file(place?.file);
    return file && nodeAt(file, place!);
  }

  /** The file that an import means, by a relative path or by the usual aliases of a `src` folder. */
  resolve(specifier: string, from: string): string | undefined {
    const [first, ...rest] = specifier.split("/");
    const folders = from.split("/").slice(0, -1);
    const isRelative = first === "." || first === "..";
    if (!isRelative && !["src", "@", "~"].includes(first!)) return undefined;
    const toSource = folders.slice(0, folders.lastIndexOf("src") + 1);
    const parts = isRelative ? folders : toSource[0] === undefined ? [`${this.tools.directory}/src`] : toSource;
    for (const part of isRelative ? [first, ...rest] : rest) {
      if (part === "..") parts.pop();
      else if (part && part !== ".") parts.push(part);
    }
    const stem = parts.join("/").replace(/\.[cm]?[jt]sx?$/, "");
    const paths = [stem, `${stem}/index`].flatMap((base) => ENDINGS.map((ending) => base + ending));
    return paths.find((path) => this.text(path));
  }
}

/** Whether a path is in Node itself, an installed package, or a build such as that of a linked package. */
export function isLibrary(path: string): boolean {
  return /^node:|[\\/](?:node_modules|dist)[\\/]/.test(path);
}
