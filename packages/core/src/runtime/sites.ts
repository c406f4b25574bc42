// Where things happened. Capturing a site is cheap because V8 formats a stack, source maps and all, only when read.

import type { AnyFunction } from "../host.ts";
import { construct, create, Error, isArray } from "../intrinsics.ts";
import type { Place } from "../model/diagnosis.ts";
import type { Site } from "../model/site.ts";
import { mainRealmError, workingDirectory } from "../platform.ts";
import { bypassingSpies, state } from "./state.ts";

/** V8's record of one stack frame. Positions are in the code as it runs, before source maps. */
export interface Frame {
  getFileName(): string | null | undefined;
  getFunctionName(): string | null;
  getLineNumber(): number | null;
  getColumnNumber(): number | null;
  isEval?(): boolean;
  getScriptNameOrSourceURL?(): string | null | undefined;
  getEnclosingLineNumber?(): number | null;
  getEnclosingColumnNumber?(): number | null;
}

interface StackTraceApi {
  stackTraceLimit: number;
  captureStackTrace?(holder: object, above?: object): void;
  prepareStackTrace?: ((holder: object, frames: Frame[]) => unknown) | undefined;
}

const stacks = Error as unknown as StackTraceApi;
const isBun = "Bun" in globalThis;
const { captureStackTrace } = stacks;
/** A path may hold " (" too, so that starts the place only in a frame that ends with the closing parenthesis. */
const FRAME = /(?:^\s*at (?:async )?(?:.*? \((?=.*\)$))?|@)(.+?)(?:\?[^:]*)?:(\d+):(\d+)\)?$/;
const NOT_THE_USERS = /^(?:node:|internal:|native$)|[\\/]node_modules[\\/]/;
/** Bun lists its built-in functions too, and two frames between a proxy's trap and its caller. */
const NATIVE_FRAMES = isBun ? 4 : 0;
const framesAsTheyAre = (_holder: object, frames: Frame[]): Frame[] =>
  isBun ? frames.filter((frame) => /[\\/:]/.test(frame.getFileName() ?? "")) : frames;
const hotSites: object = create(Error.prototype);

/** The folder of the library's own files, with its closing slash. */
export const ownDirectory: string | undefined = fileOf(captureSite(undefined))?.replace(/[^\\/]*$/, "");

/** Notes where `entry` was called from. It takes a few more frames to get past `emit` or `Array.map`. */
export function captureSite(entry: object | undefined, depth = 1): Site {
  const limit = stacks.stackTraceLimit;
  stacks.stackTraceLimit = depth + NATIVE_FRAMES;
  const site: Site = captureStackTrace ? {} : new Error();
  if (isBun) captureOnBun(site, entry);
  else captureStackTrace?.(site, entry);
  stacks.stackTraceLimit = limit;
  return site;
}

/** Bun formats a stack at once. It also drops a function's frame at a tail call, and then finds nothing above `entry`. */
function captureOnBun(site: Site, entry: object | undefined): void {
  const prepare = stacks.prepareStackTrace;
  stacks.prepareStackTrace = framesAsTheyAre;
  captureStackTrace!(site, entry);
  stacks.stackTraceLimit += 10;
  if (!(site.stack as Frame[] | undefined)?.length) captureStackTrace!(site);
  stacks.prepareStackTrace = prepare;
}

/**
 * `endCapture(stackAbove(startCapture(entry)))` is `captureSite(entry)` at a third of the cost, for the functions that
 * every test calls. V8 starts an error's stack above its `new.target`, builds an error faster than it adds a stack to
 * an object, and pays for each frame that it skips. A bound built-in adds no frame.
 */
export const stackAbove: (entry: AnyFunction) => Site =
  ownDirectory === undefined
    ? (entry) => captureSite(entry, stacks.stackTraceLimit)
    : (construct.bind(undefined, Error, []) as (entry: AnyFunction) => Site);

/** See `stackAbove`. */
export function startCapture(entry: AnyFunction, depth = 1): AnyFunction {
  state.source.usersLimit = stacks.stackTraceLimit;
  stacks.stackTraceLimit = depth + NATIVE_FRAMES;
  return entry;
}

/** See `stackAbove`. */
export function endCapture(site: Site): Site {
  stacks.stackTraceLimit = state.source.usersLimit;
  return site;
}

/** Readies a function for `stackAbove`. What that makes must be an error, and inherits from this prototype. */
export function markHot(entry: AnyFunction): void {
  entry.prototype = hotSites;
}

/** The site's frames, where the engine gives them. */
function framesOf(site: Site): Frame[] | undefined {
  const prepare = stacks.prepareStackTrace;
  stacks.prepareStackTrace = framesAsTheyAre;
  try {
    return isArray(site.stack) ? site.stack : undefined;
  } finally {
    stacks.prepareStackTrace = prepare;
  }
}

function fileOf(site: Site): string | undefined {
  const file = framesOf(site)?.[0]?.getFileName();
  return file ? pathOf(file) : undefined;
}

function pathOf(file: string): string {
  return file.startsWith("file://") ? decodeURIComponent(file.slice(7)).replace(/^\/(?=\w:)/, "") : file;
}

function isUsersFile(file: string | null | undefined): boolean {
  if (!file) return false;
  if (file === state.source.lastUsersFile) return true;
  if (NOT_THE_USERS.test(file) || (ownDirectory && pathOf(file).startsWith(ownDirectory))) return false;
  state.source.lastUsersFile = file;
  return true;
}

/** The innermost frame in the user's own code. */
export function usersFrame(site: Site | undefined): Frame | undefined {
  return site && framesOf(site)?.find(isUsersFrame);
}

/** Whether a library's code lies between a site's entry and the user's. */
export function isViaLibrary(site: Site | undefined): boolean {
  const first = site && framesOf(site)?.find((frame) => frame.getFileName());
  return !!first && !isUsersFrame(first);
}

/** Evaluated code has no file. It is the user's, unless its `sourceURL` says that it is a library's, as ours does. */
function isUsersFrame(frame: Frame): boolean {
  return isUsersFile(frame.getFileName() || (frame.isEval?.() ? frame.getScriptNameOrSourceURL?.() || "eval" : ""));
}

/** The site's stack as the runner would print it, from the user's line on. */
export function stackLines(site: Site): string[] {
  const lines = bypassingSpies(true, () => (isArray(site.stack) ? format(site.stack) : String(site.stack)))
    .split("\n")
    .filter((line) => /^\s+at |@/.test(line));
  const first = lines.findIndex((line) => isUsersFile(placeInFrame(line)?.file));
  return first === -1 ? lines : lines.slice(first);
}

/** Formats frames that were read raw. Jest 30.5 maps stacks from outside its sandbox. */
function format(frames: Frame[]): string {
  const prepare = stacks.prepareStackTrace ?? (mainRealmError() as StackTraceApi | undefined)?.prepareStackTrace;
  return String(prepare?.(new Error(), frames) ?? frames.map((frame) => `    at ${frame}`).join("\n"));
}

/** The place in one line of a stack. */
export function placeInFrame(frame: string): Place | undefined {
  const [, file, line, column] = FRAME.exec(frame) ?? [];
  return file ? { file: pathOf(file), line: +line!, column: +column! } : undefined;
}

/** The source-mapped place of a site, with an absolute path. */
export function placeOf(site: Site): Place | undefined {
  if (site.place === undefined)
    site.place =
      stackLines(site)
        .map(placeInFrame)
        .find((place) => place && !place.file.startsWith("node:")) ?? null;
  return site.place ?? undefined;
}

/** Where the function that holds a site was called from, if the site reaches that far. */
export function callerOf(site: Site): Place | undefined {
  return placeInFrame(stackLines(site)[1] ?? "");
}

/** `src/signup.ts:31:18`, relative to the working directory. */
export function placeText({ file, line, column }: Place): string {
  const [path, base] = [file, `${workingDirectory}/`].map((one) => one.replaceAll("\\", "/")) as [string, string];
  return `${path.startsWith(base) ? path.slice(base.length) : path}:${line}:${column}`;
}

/** `placeText` for a site. */
export function locationOf(site: Site | undefined): string | undefined {
  const place = site && placeOf(site);
  return place && placeText(place);
}

/** The innermost few callers of `entry`, without built-ins and this library. None, where the engine gives no frames. */
export function callersOf(entry: object): { file: string; line: number; name: string; isLibrary: boolean }[] {
  return (framesOf(captureSite(entry, 5)) ?? []).flatMap((frame) => {
    // Bun keeps parts of Node's modules under this other prefix.
    const file = frame.getFileName()?.replace(/^internal:/, "node:");
    if (!file || (ownDirectory && pathOf(file).startsWith(ownDirectory))) return [];
    return [
      {
        file,
        line: frame.getLineNumber() ?? 0,
        name: frame.getFunctionName() ?? "",
        isLibrary: NOT_THE_USERS.test(file),
      },
    ];
  });
}
