import { once } from "node:events";
import type { Stats } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type FSWatcher, watch } from "chokidar";
import type { Change } from "../../output/writer/destination.js";
import { kindOf } from "../../read/inputs.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import { describeFileError } from "../../support/file-errors.js";
import { isWithin, statOf } from "../../support/paths.js";

// Longer than the 50 ms in which chokidar drops a second change to one file, so a run always reads the later one.
const QUIET_MS = 60;
const SKIPPED_FOLDER = /(^|[\\/])(\.|node_modules([\\/]|$))/;

/**
 * Watches files and trees that need not exist. It watches the folders above them too, so that it survives
 * `mvn clean`, a switch of branch, and an editor that saves by renaming.
 */
export class Watcher {
  private readonly trees = new Map<string, "models" | "all">();
  private readonly files = new Set<string>();
  private readonly ancestors = new Set<string>();
  private readonly ownWrites = new Set<string>();
  private watcher: FSWatcher | undefined;
  private isOutdated = true;
  private changes = 0;
  private wake: (() => void) | undefined;

  constructor(private readonly onProblem: (diagnostic: Diagnostic) => void) {}

  addTrees(paths: string[], take: "models" | "all"): void {
    for (const path of paths) {
      if (this.trees.get(path) === "all" || this.trees.get(path) === take || this.files.has(path)) continue;
      if (statOf(path)?.isFile()) this.files.add(path);
      else this.trees.set(path, take);
      this.addAncestorsOf(path);
    }
  }

  addFiles(paths: string[]): void {
    for (const path of paths.map((each) => resolve(each))) {
      if (this.files.has(path) || this.isInTree(path, true)) continue;
      if (statOf(path)?.isDirectory()) this.addTrees([path], "models");
      else {
        this.files.add(path);
        this.addAncestorsOf(path);
      }
    }
  }

  /** The event for a file that this run writes is no reason for another run. */
  expect(changes: Change[]): void {
    this.ownWrites.clear();
    for (const { path } of changes) this.ownWrites.add(path);
  }

  /** Resolves once all that was added is being watched. */
  async start(): Promise<void> {
    if (!this.isOutdated) return;
    this.isOutdated = false;
    const earlier = this.watcher;
    this.watcher = watch(this.roots(), {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      atomic: false,
      ignored: (path, stats) => !this.isOnTheWay(resolve(path), stats),
    });
    this.watcher.on("all", (event, path) => this.onEvent(event, resolve(path)));
    this.watcher.on("error", (error) => {
      const message = `Some changes will go unnoticed: ${describeFileError(error)}.`;
      this.onProblem({ severity: "warning", code: "watch-failed", message, fix: "Set CHOKIDAR_USEPOLLING=1." });
    });
    await once(this.watcher, "ready").catch(() => {});
    await earlier?.close();
  }

  /** Resolves when something has changed since the last call, and changes have stopped coming. */
  async nextChange(): Promise<void> {
    if (this.changes === 0) {
      await new Promise<void>((wake) => {
        this.wake = wake;
      });
    }
    while (this.changes > 0) {
      this.changes = 0;
      await sleep(QUIET_MS);
    }
  }

  private onEvent(event: string, path: string): void {
    // chokidar can miss what happens in a folder that is removed and made again.
    if (event === "unlinkDir") this.isOutdated = true;
    else if (event === "addDir" || this.ownWrites.delete(path)) return;
    this.changes++;
    this.wake?.();
  }

  private addAncestorsOf(path: string): void {
    this.isOutdated = true;
    for (let folder = dirname(path); !this.ancestors.has(folder); folder = dirname(folder)) this.ancestors.add(folder);
  }

  private roots(): string[] {
    const roots = new Set([process.cwd()]);
    for (const path of [...this.trees.keys(), ...this.files]) {
      let folder = dirname(path);
      while (folder !== dirname(folder) && !statOf(folder)) folder = dirname(folder);
      if (!isWithin(process.cwd(), path)) roots.add(folder);
    }
    return [...roots];
  }

  private isOnTheWay(path: string, stats: Stats | undefined): boolean {
    return this.files.has(path) || this.ancestors.has(path) || this.isInTree(path, stats?.isFile() === true);
  }

  private isInTree(path: string, isFile: boolean): boolean {
    for (const [tree, take] of this.trees) {
      if (!isWithin(tree, path) || SKIPPED_FOLDER.test(relative(tree, path))) continue;
      if (!isFile || take === "all" || kindOf(path)) return true;
    }
    return false;
  }
}
