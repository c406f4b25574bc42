// Which package a stack frame is in.

import type { Library } from "../model/values.ts";
import { readTextFile } from "../platform.ts";
import { state } from "../runtime/state.ts";
import { knownLibraries } from "./libraries.ts";

/** Vite's optimizer bundles dependencies into such a folder, for a browser and for Vitest's `deps.optimizer`. */
const OPTIMIZED = /\/(?:(?:\.vite|vitest)\/(?:.+\/)?deps\w*|deps_\w+)\/([^/]+)\.js$/;

/** Whether a text is one of the names that the source of a regular expression stands for. */
export function isAmong(names: string | undefined, text: string): boolean {
  return names !== undefined && new RegExp(`^(?:${names})$`).test(text);
}

/** The known libraries that the code at this place may belong to. */
export function librariesAt({ file, line = 0 }: { file: string; line?: number }): Library[] {
  const path = file.replaceAll("\\", "/").replace(/\?.*/, "");
  const bundle = OPTIMIZED.exec(path)?.[1];
  const source = bundle ? partsOfBundle(path).findLast(([start]) => start <= line)?.[1] : path;
  // A browser cannot read a bundle. An entry has its package's name, but a shared chunk may hold any.
  if (!source && /^chunk-|-[\w-]{8}$/.test(bundle!)) return knownLibraries();
  const name = /^node:|(?<=node_modules\/)(?!.*node_modules\/)(?:@[^/]+\/)?[^/]+/.exec(
    source ?? `node_modules/${bundle!.replaceAll("_", "/")}`,
  )?.[0];
  return name ? knownLibraries().filter(({ packages }) => isAmong(packages, name)) : [];
}

/** esbuild and Rolldown put a comment with its path before each file that they bundle. */
function partsOfBundle(path: string): [line: number, path: string][] {
  let parts = state.values.bundles.get(path);
  if (!parts) {
    const lines = readTextFile(decodeURIComponent(path.replace(/^file:\/\/(?:\/(?=\w:))?/, "")))?.split("\n") ?? [];
    parts = lines.flatMap((text, index) =>
      /^\/\/(?:#region)? \S*node_modules\//.test(text) ? [[index + 1, text]] : [],
    );
    state.values.bundles.set(path, parts!);
  }
  return parts!;
}
