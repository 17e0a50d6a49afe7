import { lstatSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { HbmgenError } from "../../support/diagnostics.js";
import { isWithin, statOf } from "../../support/paths.js";

const UNSAFE_SEGMENT = /^\.{0,2}$|[\\:\p{Cc}]/u;

/** Turns relative paths into absolute ones, and refuses any that would lead out of the folder. */
export class Confinement {
  private readonly checked = new Set<string>();
  private readonly realFolder: string | undefined;

  constructor(private readonly folder: string) {
    const stats = statOf(folder);
    if (stats && !stats.isDirectory()) {
      throw new HbmgenError({
        code: "unwritable",
        file: folder,
        message: "The output folder is a file.",
        fix: "Name a folder after -d, or a file after -o.",
      });
    }
    this.realFolder = stats && realpathSync.native(folder);
  }

  resolve(relative: string): string {
    if (relative.split("/").some((segment) => UNSAFE_SEGMENT.test(segment))) {
      throw this.refusal(relative, "is not a plain path inside the output folder", "Rename the type or its package.");
    }
    const path = join(this.folder, relative);
    if (this.realFolder === undefined) return path;

    const unchecked: string[] = [];
    for (let step = path; step !== this.folder && !this.checked.has(step); step = dirname(step)) {
      if (leadsOut(step, this.realFolder)) {
        throw this.refusal(relative, "leads out of the output folder through a symbolic link", "Remove the link.");
      }
      unchecked.push(step);
    }
    for (const step of unchecked) this.checked.add(step);
    return path;
  }

  private refusal(relative: string, cause: string, fix: string): HbmgenError {
    const message = `The file name ${JSON.stringify(relative)} ${cause}.`;
    return new HbmgenError({ code: "unsafe-path", file: this.folder, message, fix });
  }
}

function leadsOut(path: string, realFolder: string): boolean {
  try {
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return false;
  } catch {
    // Nothing can be written there either, and the write will say why.
    return false;
  }
  return !statOf(path) || !isWithin(realFolder, realpathSync.native(path));
}
