import { realpathSync, type Stats } from "node:fs";
import { resolve } from "node:path";
import { attempt, type Diagnostic, HbmgenError } from "../../support/diagnostics.js";
import { statOf } from "../../support/paths.js";
import type { ReaderContext } from "../reader.js";
import { parseFile } from "./parse.js";
import { type DocumentKind, kindOf } from "./recognise.js";

export interface SchemaDocument {
  file: string;
  kind: DocumentKind;
  /** Shared with later runs under `--watch`, so never changed. */
  content: unknown;
}

/** A document, with the state of its file when it was read. */
class Snapshot {
  constructor(
    readonly stamp: string,
    readonly document: SchemaDocument,
  ) {}
}

/** Reads each file once, however its path is spelt, and reports once those that cannot be read. */
export class Documents {
  /** Every path asked for, found or not. */
  readonly paths = new Set<string>();
  private readonly byRealPath = new Map<string, SchemaDocument | undefined>();
  private readonly byPath = new Map<string, SchemaDocument | undefined>();

  constructor(
    private readonly diagnostics: Diagnostic[],
    private readonly cache: ReaderContext["cache"],
  ) {}

  exists(path: string): boolean {
    this.paths.add(path);
    return this.byPath.has(path) || statOf(path)?.isFile() === true;
  }

  load(path: string): SchemaDocument | undefined {
    if (this.byPath.has(path)) return this.byPath.get(path);
    const status = statOf(path);
    const real = status ? realpathSync.native(path) : path;
    if (!this.byRealPath.has(real)) {
      const document = attempt(this.diagnostics, () => this.readIfChanged(resolve(path), status));
      this.byRealPath.set(real, document);
    }
    this.paths.add(path);
    this.byPath.set(path, this.byRealPath.get(real));
    return this.byPath.get(path);
  }

  private readIfChanged(file: string, status: Stats | undefined): SchemaDocument {
    if (!this.cache || !status) return readDocument(file);
    const key = `schema:${file}`;
    const stamp = [status.ino, status.size, status.mtimeMs, status.ctimeMs].join();
    const last = this.cache.get(key);
    if (last instanceof Snapshot && last.stamp === stamp) return last.document;
    const document = readDocument(file);
    this.cache.set(key, new Snapshot(stamp, document));
    return document;
  }
}

function readDocument(file: string): SchemaDocument {
  const [content, ...others] = parseFile(file).filter((document) => document !== null);
  if (others.length === 0 || [content, ...others].every((document) => kindOf(document) === "other")) {
    return { file, kind: kindOf(content), content };
  }
  throw new HbmgenError({
    code: "schema-invalid",
    file,
    message: `It holds ${others.length + 1} YAML documents, and a schema file has one.`,
    fix: "Give each schema its own file, or put them under $defs.",
  });
}
