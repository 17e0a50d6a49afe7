import { readdirSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { resolveUserPath, statOf } from "../support/paths.js";

/** Absolute folders and jars, in order, from entries as Java takes them: `a.jar:classes` and `lib/*` included. */
export function resolveClasspath(entries: string[], cwd: string): string[] {
  const paths = entries
    .flatMap((entry) => entry.split(delimiter))
    .filter(Boolean)
    .map((entry) => resolveUserPath(cwd, entry));
  return [...new Set(paths.flatMap(withWildcardExpanded))];
}

function withWildcardExpanded(path: string): string[] {
  const folder = dirname(path);
  if (!/^\*(\.jar)?$/i.test(basename(path)) || !statOf(folder)?.isDirectory()) return [path];
  return readdirSync(folder)
    .filter((name) => /\.jar$/i.test(name))
    .sort()
    .map((name) => join(folder, name));
}
