import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { SchemaGraph, TypeSchema } from "../model/graph/vocabulary.js";
import { compareText } from "../support/collections.js";
import { type Diagnostic, HbmgenError } from "../support/diagnostics.js";
import { displayPath, statOf } from "../support/paths.js";
import { Aliases, type AliasSetting } from "./aliases.js";
import { resolveClasspath } from "./classpath.js";
import { PackedFiles } from "./hbm/find.js";
import { findInputs, type InputFiles } from "./inputs.js";
import { literalStart } from "./patterns.js";
import type { ReaderContext, ReaderResult, ReadType } from "./reader.js";

export interface RunOptions extends Omit<ReaderContext, "classpath" | "namedClasses" | "aliases"> {
  /** Absolute. A folder or glob among the inputs does not take the files that hbmgen wrote there. */
  outputFolders?: string[];
}

export interface ReadOptions extends RunOptions {
  /** What relative inputs and classpath entries start from. */
  cwd?: string;
  classpath?: string[];
  annotations?: AliasSetting;
}

export interface ReadResult {
  graph: SchemaGraph;
  diagnostics: Diagnostic[];
  files: InputFiles;
  /** Absolute paths beyond `files` whose change would change the graph. */
  dependencies: string[];
}

/** Reads files, folders, globs and jars into one graph. Bad input is an error among the diagnostics. */
export async function read(inputs: string[], options: ReadOptions = {}): Promise<ReadResult> {
  const cwd = resolve(options.cwd ?? ".");
  const { files, diagnostics } = await findInputs(inputs, cwd, options.outputFolders ?? []);
  const classpath = resolveClasspath(options.classpath ?? [], cwd);
  const packed = new PackedFiles(files.jars);
  const mappings = [...files.mappings, ...packed.mappings()];
  const hbm = mappings.length > 0 ? await import("./hbm/index.js") : undefined;
  const existing = hbm?.readMappings(mappings, [cwd, ...inputFolders(inputs, cwd), ...classpath], packed);
  const aliases = new Aliases(options.annotations);
  const results = await runReaders(files, { ...options, classpath, aliases, namedClasses: existing?.classNames });
  const { graph, clashes } = merge(results.flatMap((result) => result.types));
  const all = existing ? [...results, existing] : results;
  const unattached = (existing && hbm?.attachMappings(graph, existing.mappings, cwd)) ?? [];
  return {
    graph,
    diagnostics: [
      ...diagnostics,
      ...all.flatMap((result) => result.diagnostics),
      ...clashes,
      ...(files.schemas.length > 0 ? [] : aliases.unused()),
      ...unattached,
    ],
    files,
    dependencies: all.flatMap((result) => result.dependencies),
  };
}

function inputFolders(inputs: string[], cwd: string): string[] {
  const starts = inputs.filter((input) => !input.startsWith("!")).map((input) => literalStart(input, cwd));
  return starts.filter((path) => statOf(path)?.isDirectory());
}

// Each reader brings a parser that is slow to load, so it is imported only for its own inputs.
async function runReaders(files: InputFiles, context: ReaderContext): Promise<ReaderResult[]> {
  const { typescript, schemas, sources, classFiles, jars } = files;
  const results: ReaderResult[] = [];
  const run = async (reader: () => Promise<ReaderResult>): Promise<void> => {
    results.push(await reader().catch(asResult));
  };
  if (typescript.length > 0) {
    await run(async () => (await import("./typescript/index.js")).readTypeScript(typescript, context));
  }
  if (sources.length + classFiles.length + jars.length > 0 || context.namedClasses) {
    await run(async () => (await import("./java/index.js")).readJava({ sources, classFiles, jars }, context));
  }
  if (schemas.length > 0) {
    await run(async () => (await import("./schema/index.js")).readSchemas(schemas, context));
  }
  return results;
}

function asResult(error: unknown): ReaderResult {
  if (!(error instanceof HbmgenError)) throw error;
  return { types: [], diagnostics: error.diagnostics, dependencies: [] };
}

function merge(types: ReadType[]): { graph: SchemaGraph; clashes: Diagnostic[] } {
  const graph: SchemaGraph = { types: new Map(), files: new Map() };
  const clashes: Diagnostic[] = [];
  for (const { schema, file } of types.sort((a, b) => compareText(a.schema["x-type"].id, b.schema["x-type"].id))) {
    const { id } = schema["x-type"];
    const earlier = graph.types.get(id);
    if (earlier && !isSameType(earlier, schema)) {
      clashes.push({
        severity: "error",
        code: "duplicate-type",
        file,
        type: id,
        message: `A different type of this name is in ${displayPath(graph.files.get(id) ?? "")}.`,
        fix: "Rename one, or leave one out of the inputs.",
      });
    } else if (!earlier || earlier["x-type"].referenced) {
      graph.types.set(id, schema);
      graph.files.set(id, file);
    }
  }
  return { graph, clashes };
}

/** A source and its stored schema are one type, even if only one of them was asked for, or has its hbm.xml yet. */
function isSameType(a: TypeSchema, b: TypeSchema): boolean {
  const facts = (schema: TypeSchema): unknown =>
    JSON.parse(JSON.stringify({ ...schema, "x-hbm": undefined, "x-type": { ...schema["x-type"], referenced: true } }));
  return isDeepStrictEqual(facts(a), facts(b));
}
