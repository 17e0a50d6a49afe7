/** From what a package publishes back to the source that its build would make it from. */
import { posix } from "node:path";
import { ts } from "./compiler.js";
import { entriesOf, type Package } from "./siblings.js";
import type { Projects } from "./tsconfig.js";

const BUILT_EXTENSION = /(\.d)?\.([cm]?[jt]s|[jt]sx)$/;
const SOURCE_ENDINGS = [".ts", ".tsx", ".mts", ".cts", "/index.ts", "/index.tsx", "/index.mts"];
const SOURCE_FOLDERS = ["src", "source", "lib", ""];
const OUTPUT_FOLDER =
  /^(\.\.|[._]?(dist|build|lib|out|output|types|typings|dts|cjs|mjs|commonjs|f?esm?\d*|esnext|umd|node|browser)([-_.]\w+)?)$/;
const ENTRY_FIELDS = ["source", "types", "typings", "module", "main"];

/** The source of `.`, of `./subpath` or of `#private`. */
export function sourceOf(from: Package, subpath: string, projects: Projects): string | undefined {
  const stems = publishedAs(from, subpath).map((path) => posix.join(from.folder, path).replace(BUILT_EXTENSION, ""));
  const ways = [
    (stem: string): string[] => [stem],
    (stem: string): string[] => byProjects(stem, from.folder, projects),
    (stem: string): string[] => byCustom(stem, from.folder),
  ];
  for (const stem of stems) {
    for (const way of ways) {
      const found = firstFile(way(stem), SOURCE_ENDINGS);
      if (found) return found;
    }
  }
  // A package of hand-written declarations has no other source.
  return firstFile(stems, [".d.ts", "/index.d.ts"]);
}

function firstFile(stems: string[], endings: string[]): string | undefined {
  return stems.flatMap((stem) => endings.map((ending) => stem + ending)).find(ts.sys.fileExists);
}

/** Under every condition, since all are built from one source. The subpath itself is the last resort. */
function publishedAs({ manifest }: Package, subpath: string): string[] {
  if (subpath.startsWith("#")) return matching(manifest.imports, subpath);
  const { exports, typesVersions } = manifest;
  const hasSubpaths = entriesOf(exports).some(([key]) => key.startsWith("."));
  const exported = matching(hasSubpaths ? exports : { ".": exports }, subpath);
  if (subpath === ".") return [...exported, ...ENTRY_FIELDS.flatMap((field) => pathsIn(manifest[field])), "index"];
  const typed = entriesOf(typesVersions).flatMap(([, paths]) => matching(paths, subpath.slice("./".length)));
  return [...exported, ...typed, subpath];
}

/** An exact key beats a pattern, and a pattern with a longer start beats another. */
function matching(table: unknown, subpath: string): string[] {
  const matches = entriesOf(table).flatMap(([key, target]) => {
    const [start = "", end] = key.split("*");
    if (end === undefined) return key === subpath ? [{ rank: key.length + 1, paths: pathsIn(target) }] : [];
    if (!subpath.startsWith(start) || !subpath.endsWith(end)) return [];
    const middle = subpath.slice(start.length, subpath.length - end.length);
    return [{ rank: start.length, paths: pathsIn(target).map((path) => path.replaceAll("*", () => middle)) }];
  });
  return matches.sort((a, b) => b.rank - a.rank)[0]?.paths ?? [];
}

function pathsIn(target: unknown): string[] {
  if (typeof target === "string") return [target];
  return (Array.isArray(target) ? target : entriesOf(target).map(([, inner]) => inner)).flatMap(pathsIn);
}

/** Where the package's tsconfig files say that the output comes from. */
function byProjects(stem: string, folder: string, projects: Projects): string[] {
  return projects.inFolder(folder).flatMap((project) => {
    const { outDir, declarationDir, rootDir } = project.options;
    const output = [declarationDir, outDir].find((each) => each !== undefined && stem.startsWith(`${each}/`));
    if (output === undefined) return [];
    const roots = rootDir === undefined ? [folder, sharedFolder([...projects.sourcesOf(project)])] : [rootDir];
    return roots.map((root) => root + stem.slice(output.length));
  });
}

function sharedFolder(files: string[]): string {
  const sources = files.filter((file) => !file.endsWith(".d.ts"));
  let folder = posix.dirname(sources[0] ?? "");
  const holdsAll = (): boolean => sources.every((file) => file.startsWith(`${folder}/`));
  while (!holdsAll() && posix.dirname(folder) !== folder) folder = posix.dirname(folder);
  return folder;
}

/** A bundler's folders are stated only in code. By custom, `dist/esm/money` is made from `src/money`. */
function byCustom(stem: string, folder: string): string[] {
  const segments = posix.relative(folder, stem).split("/");
  const firstOwn = segments.findIndex((segment) => !OUTPUT_FOLDER.test(segment));
  const starts = segments.map((_, at) => at).filter((at) => firstOwn < 0 || at <= firstOwn);
  return starts.flatMap((at) => SOURCE_FOLDERS.map((source) => posix.join(folder, source, ...segments.slice(at))));
}
