import type { Node, SourceFile } from "typescript";
import { HbmgenError } from "../../support/diagnostics.js";
import { HeapBudget } from "../heap-budget.js";
import { readText } from "../text.js";
import { isStackOverflow, LIBRARY_FOLDER, ts, walk } from "./compiler.js";

export interface Source {
  file: SourceFile;
  /** The module specifiers that it names. */
  imports: string[];
}

/** Stands in for the DOM's and Node's declarations, which take longer to parse than most models. */
export const PLATFORM_FILE = `${LIBRARY_FOLDER}/hbmgen-platform.d.ts`;
const PLATFORM_TEXT = `
interface Buffer<TArrayBuffer extends ArrayBufferLike = ArrayBufferLike> extends Uint8Array<TArrayBuffer> {}
declare var Buffer: Record<"from" | "alloc" | "concat", (...values: unknown[]) => Buffer>;
declare var crypto: { randomUUID(): string };
declare module "node:crypto" { export function randomUUID(): string }
interface Blob { arrayBuffer(): Promise<ArrayBuffer> }
interface URL { toJSON(): string }
declare module "node:buffer" { export { Buffer, Blob } }
declare module "node:url" { export { URL } }
`;

const libraries: Map<string, SourceFile> = new Map();

/** A file of the compiler's standard library. These never change, so one parse serves the whole process. */
export function libraryFile(path: string): SourceFile {
  let file = libraries.get(path);
  if (!file) {
    const text = path === PLATFORM_FILE ? PLATFORM_TEXT : (ts.sys.readFile(path) ?? "");
    const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
    file = ts.createSourceFile(path, text, options);
    libraries.set(path, file);
  }
  return file;
}

/** Parsed files, which outlive a run under `--watch`. */
export class SourceCache {
  private sources: Map<string, Source> = new Map();
  private budget: HeapBudget = new HeapBudget();

  /** Compares text, since a time stamp can miss a quick second edit. */
  read(path: string): Source {
    const text = readText(path);
    this.budget.takeText(text, "typescript", path);
    const known = this.sources.get(path);
    if (known?.file.text === text) return known;
    const file = parse(path, text);
    const source = { file, imports: importsOf(file) };
    this.sources.set(path, source);
    return source;
  }

  keepOnly(sources: ReadonlyMap<string, Source>): void {
    this.sources = new Map(sources);
    this.budget = new HeapBudget();
  }
}

function parse(path: string, text: string): SourceFile {
  const kind = /\.tsx$/i.test(path) ? ts.ScriptKind.TSX : ts.ScriptKind.TS;
  try {
    return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, false, kind);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    // The parser resets its state only at the end of a file.
    ts.createSourceFile("empty.ts", "", ts.ScriptTarget.Latest);
    throw new HbmgenError({
      code: "too-deep",
      message: "The file is nested more deeply than the TypeScript compiler can parse.",
      fix: "Give the inner types names of their own, or leave the file out.",
      file: path,
    });
  }
}

function importsOf(file: SourceFile): string[] {
  const imports = new Set<string>();
  const collect = (node: Node): boolean => {
    const specifier = specifierOf(node);
    if (specifier !== undefined) imports.add(specifier);
    return specifier === undefined || ts.isImportTypeNode(node);
  };
  const hasInnerImports = /\bimport\s*\(|\bdeclare\s+module\b/.test(file.text);
  if (hasInnerImports) walk(file, collect);
  else file.statements.forEach(collect);
  return [...imports];
}

/** The module that an import, a re-export or an `import("...")` type names. */
export function specifierOf(node: Node): string | undefined {
  let literal: Node | undefined;
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) literal = node.moduleSpecifier;
  else if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) literal = node.argument.literal;
  else if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
    literal = node.moduleReference.expression;
  }
  return literal && ts.isStringLiteralLike(literal) ? literal.text : undefined;
}
