import { readdirSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { requireLazily } from "../support/package-files.js";
import { resolveUserPath, statOf } from "../support/paths.js";

/** Absolute folders and jars, in order, from entries as Java takes them: `a.jar:classes` and `lib/*` included. */
export function resolveClasspath(entries: string[], cwd: string): string[] {
  const paths = entries
    .flatMap((entry) => entry.split(delimiter))
    .filter(Boolean)
    .map((entry) => resolveUserPath(cwd, entry));
  return [...new Set(paths.flatMap(withWildcardExpanded).flatMap((path) => [path, ...sourceRootsIn(path)]))];
}

const BUILD_FILES = ["pom.xml", "build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts"];
const MAX_MODULE_DEPTH = 5;

/** The folder of a Maven or Gradle project stands for the sources of all its modules. */
function sourceRootsIn(project: string): string[] {
  if (!statOf(project)?.isDirectory() || !BUILD_FILES.some((name) => statOf(join(project, name)))) return [];
  const { globSync }: typeof import("glob") = requireLazily("glob");
  const ignore = ["**/{node_modules,target,build}/**", "**/src/*/*/*/**"];
  return globSync("**/src/main/java/", { cwd: project, absolute: true, maxDepth: MAX_MODULE_DEPTH + 3, ignore }).sort();
}

function withWildcardExpanded(path: string): string[] {
  const folder = dirname(path);
  if (!/^\*(\.jar)?$/i.test(basename(path)) || !statOf(folder)?.isDirectory()) return [path];
  return readdirSync(folder)
    .filter((name) => /\.jar$/i.test(name))
    .sort()
    .map((name) => join(folder, name));
}
