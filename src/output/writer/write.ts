import { chmodSync, lstatSync, mkdirSync, realpathSync, rmdirSync, unlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { HbmgenError } from "../../support/diagnostics.js";
import { describeFileError, errorCode } from "../../support/file-errors.js";
import { isWithin, statOf } from "../../support/paths.js";
import { renamePatiently } from "../../support/rename.js";
import type { Change, Destination } from "./destination.js";
import { relativeFiles } from "./left-over.js";

type Content = string | Uint8Array;

/** Replaces one file atomically. It follows a symbolic link and keeps the file's permissions. */
export function writeFile(path: string, content: Content): void {
  new Transaction().run([{ path, before: undefined, after: content }]);
}

/** Makes all of the changes, or none. */
export function applyChanges(changes: (Step & Pick<Change, "folder">)[]): void {
  new Transaction().run(changes);
  for (const { path, after, folder } of changes) {
    if (after === undefined && folder) removeEmptyFolders(dirname(path), folder);
  }
}

const TEMPORARY = /^\.hbmgen-(\d+)-\w+-\d+\.tmp$/;

/** Removes the temporary files that a killed run left where this one writes. */
export function removeAbandoned(destinations: Destination[]): void {
  for (const { kind, path } of destinations) {
    const folder = kind === "folder" ? path : dirname(path);
    for (const file of relativeFiles(folder, kind === "folder")) {
      const pid = TEMPORARY.exec(basename(file))?.[1];
      if (pid !== undefined && !isOtherProcess(Number(pid))) succeeds(() => unlinkSync(join(folder, file)));
    }
  }
}

/** In a container each run may have the same id, and this one has no file open between its writes. */
function isOtherProcess(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

interface Step {
  path: string;
  before: Content | undefined;
  after: Content | undefined;
}

/** All that can run out of space or permission happens beside the files; then only renames are left. */
class Transaction {
  private readonly undo: (() => void)[] = [];
  private readonly folders = new Set<string>();
  private readonly prefix = `.hbmgen-${process.pid}-${Date.now().toString(36)}`;
  private count = 0;

  run(steps: Step[]): void {
    const writes = steps.flatMap((step) => {
      const { after } = step;
      return after === undefined ? [] : [{ step, commit: this.guarded(step, () => this.stage(step, after)) }];
    });
    // Left-over files go first: where case is ignored, `Order` renamed to `ORDER` is one file.
    const removed = steps.filter((step) => step.after === undefined);
    const asides = removed.map((step) => this.guarded(step, () => this.setAside(step.path)));
    for (const { step, commit } of writes) this.guarded(step, commit);
    for (const aside of asides) succeeds(() => unlinkSync(aside));
  }

  private stage({ path, before }: Step, content: Content): () => void {
    const stats = statOf(path);
    // A device or a pipe, such as /dev/stdout, is written to and must not be replaced.
    if (stats && !stats.isFile()) return () => writeFileSync(path, content);

    // Where case is ignored, the real path of a plain file would be its old spelling.
    const target = stats && lstatSync(path).isSymbolicLink() ? realpathSync.native(path) : path;
    this.makeFolder(dirname(target));
    const temporary = this.temporaryBeside(target);
    this.undo.push(() => unlinkSync(temporary));
    writeFileSync(temporary, content, { flag: "wx" });
    if (stats) chmodSync(temporary, stats.mode);
    return () => {
      renamePatiently(temporary, target);
      this.undo.push(() => (before === undefined ? unlinkSync(target) : writeFileSync(target, before)));
    };
  }

  private setAside(path: string): string {
    const aside = this.temporaryBeside(path);
    renamePatiently(path, aside);
    this.undo.push(() => renamePatiently(aside, path));
    return aside;
  }

  private makeFolder(folder: string): void {
    if (this.folders.has(folder)) return;
    const first = mkdirSync(folder, { recursive: true });
    if (first) this.undo.push(() => removeEmptyFolders(folder, dirname(first)));
    this.folders.add(folder);
  }

  private temporaryBeside(path: string): string {
    return join(dirname(path), `${this.prefix}-${this.count++}.tmp`);
  }

  private guarded<T>({ path, after }: Step, action: () => T): T {
    try {
      return action();
    } catch (error) {
      for (const step of this.undo.toReversed()) succeeds(step);
      throw new HbmgenError({
        code: "unwritable",
        file: path,
        message: `Cannot be ${after === undefined ? "removed" : "written"}: ${describeFileError(error)}.`,
        fix: "Nothing was changed.",
      });
    }
  }
}

/** From `folder` up to `limit`, which stays. */
function removeEmptyFolders(folder: string, limit: string): void {
  let path = folder;
  while (path !== limit && isWithin(limit, path) && succeeds(() => rmdirSync(path))) path = dirname(path);
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
