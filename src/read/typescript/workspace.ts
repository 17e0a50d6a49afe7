import { posix } from "node:path";
import type { CompilerHost, CompilerOptions, Program, SourceFile } from "typescript";
import { attempt, type Diagnostic } from "../../support/diagnostics.js";
import { readText } from "../text.js";
import { isInPackage, LIBRARY_FOLDER, ts } from "./compiler.js";
import { Modules, TYPESCRIPT_EXTENSION } from "./modules.js";
import { libraryFile, PLATFORM_FILE, type Source, type SourceCache } from "./sources.js";
import { Projects } from "./tsconfig.js";

const OPTIONS: CompilerOptions = {
  // The compiler follows imports by recursion, which a long chain overflows. `load` follows them instead.
  noResolve: true,
  // Whatever the project says: without it the checker forgets `| null`.
  strict: true,
  noEmit: true,
  types: [],
  lib: ["lib.es2023.d.ts"],
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.Preserve,
  allowImportingTsExtensions: true,
  allowNonTsExtensions: true,
};

/** The inputs and every file that they reach. */
export class Workspace {
  readonly sources: Map<string, Source> = new Map();
  private readonly seen: Set<string> = new Set();
  private readonly missing: Set<string> = new Set();
  private readonly projects: Projects;
  private readonly modules: Modules;

  constructor(
    private readonly inputs: string[],
    private readonly cache: SourceCache,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.projects = new Projects(diagnostics);
    this.modules = new Modules(this.projects, inputs);
  }

  load(roots: string[], onProgress?: (done: number, total: number) => void): void {
    const pending = new Set(roots);
    for (const path of pending) {
      if (this.seen.has(path)) continue;
      this.seen.add(path);
      const source = attempt(this.diagnostics, () => this.cache.read(path));
      if (!source) continue;
      this.sources.set(path, source);
      for (const reached of this.reachedFrom(source)) pending.add(reached);
      onProgress?.(this.seen.size, pending.size);
    }
  }

  /** Adds what the projects declare without an import: their global files and `@types`. True if that was anything. */
  loadGlobals(): boolean {
    const before = this.sources.size;
    for (const project of new Set(this.inputs.map((input) => this.projects.of(input)))) {
      const own = [...this.projects.sourcesOf(project)].filter((path) => !this.seen.has(path) && declaresGlobals(path));
      const packages = ts.getAutomaticTypeDirectiveNames(project.options, ts.sys);
      this.load([...own, ...packages.flatMap((name) => this.modules.resolveTypes(name, project.path) ?? [])]);
    }
    return this.sources.size > before;
  }

  createProgram(): Program {
    const getSourceFile = (path: string): SourceFile | undefined =>
      this.sources.get(path)?.file ?? (path.startsWith(LIBRARY_FOLDER) ? libraryFile(path) : undefined);
    const host: CompilerHost = {
      ...ts.createCompilerHost(OPTIONS),
      getSourceFile,
      resolveModuleNameLiterals: (literals, importer) =>
        literals.map(({ text }) => ({ resolvedModule: this.modules.resolve(text, importer) })),
    };
    return ts.createProgram([PLATFORM_FILE, ...this.sources.keys()], OPTIONS, host);
  }

  /** The project's own files beyond the inputs, with those that a failed import waits for. */
  dependencies(): string[] {
    const inputs = new Set(this.inputs);
    const files = new Set([...this.projects.files, ...this.projects.siblings.files, ...this.seen, ...this.missing]);
    return [...files].filter((path) => !inputs.has(path) && !isInPackage(path)).sort();
  }

  private reachedFrom({ file, imports }: Source): string[] {
    const path = file.fileName;
    const modules = imports.map((specifier) => {
      const found = this.modules.resolve(specifier, path)?.resolvedFileName;
      if (!found && specifier.startsWith(".")) {
        this.missing.add(`${posix.join(posix.dirname(path), specifier).replace(/\.[jt]s$/, "")}.ts`);
      }
      return found;
    });
    const types = file.typeReferenceDirectives.map(({ fileName }) => this.modules.resolveTypes(fileName, path));
    const files = file.referencedFiles.map(({ fileName }) => {
      const stem = ts.resolveTripleslashReference(fileName, path);
      return [stem, `${stem}.ts`, `${stem}.d.ts`].find((name) => ts.sys.fileExists(name));
    });
    return [...modules, ...types, ...files].filter((reached) => reached !== undefined);
  }
}

/** Judged from the text, so that a large project need not be parsed. */
function declaresGlobals(path: string): boolean {
  const text = TYPESCRIPT_EXTENSION.test(path) ? attempt([], () => readText(path)) : undefined;
  return text !== undefined && (/\bdeclare\s+(global|module)\b/.test(text) || !/^(import|export)\b/m.test(text));
}
