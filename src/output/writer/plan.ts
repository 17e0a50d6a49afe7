import { join } from "node:path";
import { sortedBy } from "../../support/collections.js";
import { attempt, type Diagnostic, HbmgenError } from "../../support/diagnostics.js";
import { hasMark } from "../../support/mark.js";
import { displayPath } from "../../support/paths.js";
import { Confinement } from "./confine.js";
import type { Change, Destination, FolderDestination } from "./destination.js";
import { existingText, normalised } from "./existing.js";
import { checksum, FILE_LIST, fileListText, type ListedFile, readFileList } from "./file-list.js";
import { isRecognisable, leftOverFiles } from "./left-over.js";
import { isSameSchema } from "./same-schema.js";

export interface PlanOptions {
  /** The run covers only some types, so the files of the others are not left over. */
  partial: boolean;
  /** Absolute paths that the run read. They are never removed, and never replaced unless they are ours. */
  inputs: ReadonlySet<string>;
}

export interface WritePlan {
  /** By path. */
  changes: Change[];
  /** How many files the output has, changed or not. */
  fileCount: number;
  diagnostics: Diagnostic[];
}

/** Compares the output with what is on disk. It writes nothing. */
export function planChanges(destinations: Destination[], options: PlanOptions): WritePlan {
  const planner = new Planner(options);
  for (const destination of destinations) {
    attempt(planner.diagnostics, () => {
      if (destination.kind === "folder") planner.addFolder(destination);
      else planner.addFile(destination.path, destination.content);
    });
  }
  return planner.plan();
}

class Planner {
  readonly diagnostics: Diagnostic[] = [];
  private readonly changes: Change[] = [];
  /** By path, in the one spelling that a file system without case would give it. */
  private readonly wanted = new Map<string, { path: string; content: string }>();

  constructor(private readonly options: PlanOptions) {}

  plan(): WritePlan {
    const isKept = (path: string): boolean =>
      this.wanted.get(folded(path))?.path === path || this.options.inputs.has(path);
    const changes = this.changes.filter((change) => change.after !== undefined || !isKept(change.path));
    return {
      changes: sortedBy(changes, (change) => change.path),
      fileCount: this.wanted.size,
      diagnostics: this.diagnostics,
    };
  }

  addFile(path: string, content: string, isOurs: (text: string) => boolean = () => true): void {
    if (!this.claim(path, content)) return;
    const [before, after] = [existingText(path), normalised(content)];
    if (before === after || (before !== undefined && isSameSchema(before, after))) return;
    if (before !== undefined && this.options.inputs.has(path) && !hasMark(before)) {
      throw new HbmgenError({
        code: "unwritable",
        file: path,
        message: "The output would replace one of the inputs.",
        fix: "Write it somewhere else.",
      });
    }
    this.changes.push({ path, before, after: content, foreign: before !== undefined && !isOurs(before) });
  }

  addFolder(destination: FolderDestination): void {
    const { path: folder, files } = destination;
    const confinement = new Confinement(folder);
    const listed = readFileList(folder);
    const isOurs = (path: string, text: string): boolean =>
      hasMark(text) || (listed.has(path) && listed.get(path)?.sha256 === checksum(text));

    for (const { path, content } of files) {
      attempt(this.diagnostics, () => this.addFile(confinement.resolve(path), content, (text) => isOurs(path, text)));
    }

    this.diagnostics.push(...deviceNames(destination));

    const current = new Set(files.map((file) => file.path));
    const isCovered = (entry: ListedFile): boolean =>
      !this.options.partial && destination.formats.includes(entry.format);
    const earlier = [...listed.values()].filter((entry) => !current.has(entry.path));
    const candidates = [
      ...(this.options.partial ? [] : leftOverFiles(destination).filter((path) => !listed.has(path))),
      ...earlier.filter(isCovered).map((entry) => entry.path),
    ];
    for (const relative of new Set(candidates)) {
      // An entry that we could not have written is not ours to remove.
      const path = attempt([], () => confinement.resolve(relative));
      const before = path && attempt([], () => existingText(path));
      if (path && before !== undefined && isOurs(relative, before)) {
        this.changes.push({ path, before, after: undefined, folder });
      }
    }

    const entries = [...earlier.filter((entry) => !isCovered(entry)), ...entriesFor(destination)];
    const [before, after] = [existingText(join(folder, FILE_LIST)), fileListText(entries)];
    if (before !== after) this.changes.push({ path: confinement.resolve(FILE_LIST), before, after, folder });
  }

  /** False when the very same file is already planned. */
  private claim(path: string, content: string): boolean {
    const other = this.wanted.get(folded(path));
    if (!other) {
      this.wanted.set(folded(path), { path, content });
      return true;
    }
    if (other.path === path && other.content === content) return false;
    throw other.path === path ? samePath(path) : sameButForCase(path, other.path);
  }
}

/** Windows takes these for devices, with any extension. */
const DEVICE_PATH = /^(.*?\/)??(CON|PRN|AUX|NUL|(COM|LPT)[1-9¹²³]) *(\.[^/]*)?(?=\/|$)/i;

function deviceNames({ path: folder, files }: FolderDestination): Diagnostic[] {
  const paths = new Set(files.flatMap(({ path }) => DEVICE_PATH.exec(path)?.[0] ?? []));
  return [...paths].map((path) => ({
    severity: "warning",
    code: "device-name",
    file: join(folder, path),
    message: "Windows keeps this name for a device, so it cannot be written or checked out there.",
    fix: "Rename the type or the package.",
  }));
}

function entriesFor({ files }: FolderDestination): ListedFile[] {
  return files
    .filter(({ format, path, content }) => !hasMark(content) || !isRecognisable(format, path, content))
    .map(({ path, format, content }) => ({ path, format, sha256: checksum(normalised(content)) }));
}

function folded(path: string): string {
  return path.normalize("NFC").toLowerCase();
}

function samePath(file: string): HbmgenError {
  return new HbmgenError({
    code: "file-clash",
    file,
    message: "Two different outputs would be written to this file.",
    fix: "Give each format its own folder, or each file its own name.",
  });
}

function sameButForCase(file: string, other: string): HbmgenError {
  return new HbmgenError({
    code: "file-clash",
    file,
    message: `The name differs only in case from ${displayPath(other)}, and on Windows and macOS they are one file.`,
    fix: "Rename one of the types.",
  });
}
