import { type Dirent, readdirSync, realpathSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { unreadable } from "../support/file-errors.js";
import { resolveUserPath, statOf } from "../support/paths.js";

/** An input taken apart: the longest part that exists as written, and the glob that follows it. */
export interface Pattern {
  base: string;
  glob: string;
}

export function parsePattern(input: string, cwd: string): Pattern {
  const path = resolveUserPath(cwd, input);
  if (statOf(path)) return { base: path, glob: "" };

  // Windows' shell passes single quotes on as part of the argument.
  const unquoted = input.replace(/^(['"])(.+)\1$/, "$2").replaceAll("\\", "/");
  const segments = unquoted.split("/");
  // What exists is never read as a glob, so a folder named `[id]` or `app (old)` needs no escaping.
  for (let length = segments.length; length > 0; length--) {
    const base = resolve(cwd, segments.slice(0, length).join("/") || "/");
    if (statOf(base)) return { base, glob: segments.slice(length).join("/") };
  }
  return { base: cwd, glob: unquoted };
}

/** The file or folder, existing or not, in which all of an input's matches lie. */
export function literalStart(input: string, cwd: string): string {
  const { base, glob } = parsePattern(input, cwd);
  return resolve(base, glob.replace(/[^/]*[*?[{(].*$/, ""));
}

/** Every file that a pattern names, with those in the folders that it names. */
export async function filesOf({ base, glob }: Pattern): Promise<string[]> {
  if (!glob) return statOf(base)?.isDirectory() ? filesBelow([base]) : [base];

  const { globSync } = await import("glob");
  const isSkipped = (path: { name: string }): boolean => path.name === "node_modules" && !glob.includes("node_modules");
  const matches = globSync(withAnyCaseExtension(glob), {
    cwd: base,
    withFileTypes: true,
    ignore: {
      ignored: isSkipped,
      childrenIgnored: (path) => isSkipped(path) && path.fullpath() !== base,
    },
  });
  const files: string[] = [];
  const folders: string[] = [];
  for (const match of matches) {
    const path = match.fullpath();
    if (match.isFile() || statOf(path)?.isFile()) files.push(path);
    else if (statOf(path)?.isDirectory() && !/\*\.[^/]*$/.test(glob)) folders.push(path);
  }
  return files.concat(filesBelow(folders));
}

/** `*.ts` becomes `*.[tT][sS]`. */
function withAnyCaseExtension(glob: string): string {
  return glob.replace(/\.([a-z]+|\{[a-z,]+\})$/i, (extension) =>
    extension.replace(/[a-z]/gi, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`),
  );
}

function filesBelow(roots: string[]): string[] {
  const files: string[] = [];
  const seen = new Set<string>();
  const pending = roots.toSorted();
  for (const folder of pending) {
    for (const entry of unseenEntries(folder, seen)) {
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      const path = folder.endsWith(sep) ? join(folder, entry.name) : folder + sep + entry.name;
      const target = entry.isSymbolicLink() ? statOf(path) : entry;
      if (target?.isDirectory()) pending.push(path);
      else if (target?.isFile()) files.push(path);
    }
  }
  return files;
}

/** Nothing for a folder that a link leads to a second time. */
function unseenEntries(folder: string, seen: Set<string>): Dirent[] {
  try {
    const real = realpathSync.native(folder);
    if (seen.has(real)) return [];
    seen.add(real);
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw unreadable(folder, error);
  }
}
