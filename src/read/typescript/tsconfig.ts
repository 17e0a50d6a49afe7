import { posix } from "node:path";
import type { CompilerOptions, ParseConfigFileHost, ParsedCommandLine } from "typescript";
import { attempt, type Diagnostic } from "../../support/diagnostics.js";
import { readText } from "../text.js";
import { isInPackage, ts } from "./compiler.js";
import { Siblings } from "./siblings.js";

export interface Project {
  /** Its tsconfig.json, or where one would be. */
  path: string;
  options: CompilerOptions;
  /** The tsconfig files under `references`. */
  references: string[];
}

const BASE_NOT_FOUND: ReadonlySet<number> = new Set([5083, 6053, 18000]);

/** Finds the tsconfig.json that governs each file, and reads each once. */
export class Projects {
  /** Every configuration file that was read. */
  readonly files: Set<string> = new Set();
  readonly siblings: Siblings = new Siblings();
  private readonly byFolder: Map<string, Project | undefined> = new Map();
  private readonly byPath: Map<string, Project> = new Map();
  private readonly ofFolders: Map<string, Project[]> = new Map();
  private readonly listings: Map<Project, { parsed?: ParsedCommandLine; sources: Set<string> }> = new Map();

  constructor(private readonly diagnostics: Diagnostic[]) {}

  /** The nearest project or, when that one leaves the file to a project that it refers to, that project. */
  of(file: string): Project {
    const folder = posix.dirname(file);
    const nearest = (isInPackage(file) ? undefined : this.nearest(folder)) ?? this.at(`${folder}/tsconfig.json`);
    if (nearest.references.length === 0) return nearest;
    return this.withReferences(nearest).find((project) => this.sourcesOf(project).has(file)) ?? nearest;
  }

  /** Its tsconfig.json, tsconfig.build.json and the like. Their faults are no concern. */
  inFolder(folder: string): Project[] {
    let projects = this.ofFolders.get(folder);
    if (!projects) {
      const paths = ts.sys.readDirectory(folder, [".json"], undefined, ["tsconfig*.json"], 1);
      projects = paths.map((path) => ({
        path,
        options: this.parse(path, () => [], [])?.options ?? {},
        references: [],
      }));
      this.ofFolders.set(folder, projects);
    }
    return projects;
  }

  /** What `files`, `include` and `exclude` select. This lists folders, so it is done only on demand. */
  sourcesOf(project: Project): Set<string> {
    return this.listing(project).sources;
  }

  /** The source of each declaration file that building the referenced projects would write. */
  referencedSources(project: Project): Map<string, string> {
    const sources = new Map<string, string>();
    for (const referenced of this.withReferences(project).slice(1)) {
      const { parsed } = this.listing(referenced);
      if (!parsed?.options.composite) continue;
      for (const source of parsed.fileNames) {
        for (const output of ts.getOutputFileNames(parsed, source, false)) sources.set(output, source);
      }
    }
    return sources;
  }

  withReferences(project: Project): Project[] {
    const projects = new Set([project]);
    for (const { references } of projects) for (const path of references) projects.add(this.at(path));
    return [...projects];
  }

  private nearest(folder: string): Project | undefined {
    if (!this.byFolder.has(folder)) {
      const path = posix.join(folder, "tsconfig.json");
      const parent = posix.dirname(folder);
      const isTop = parent === folder || parent === ".";
      this.byFolder.set(folder, ts.sys.fileExists(path) ? this.at(path) : isTop ? undefined : this.nearest(parent));
    }
    return this.byFolder.get(folder);
  }

  private at(path: string): Project {
    let project = this.byPath.get(path);
    if (!project) {
      const parsed = this.parse(path, () => [], this.diagnostics);
      const references = parsed?.projectReferences?.map(ts.resolveProjectReferencePath) ?? [];
      project = { path, options: parsed?.options ?? { configFilePath: path }, references };
      this.byPath.set(path, project);
    }
    return project;
  }

  private listing(project: Project): { parsed?: ParsedCommandLine; sources: Set<string> } {
    let listing = this.listings.get(project);
    if (!listing) {
      const parsed = this.parse(project.path, ts.sys.readDirectory, []);
      listing = { parsed, sources: new Set(parsed?.fileNames) };
      this.listings.set(project, listing);
    }
    return listing;
  }

  private parse(
    path: string,
    readDirectory: ParseConfigFileHost["readDirectory"],
    diagnostics: Diagnostic[],
  ): ParsedCommandLine | undefined {
    const readFile = (written: string): string | undefined => {
      const file = this.siblings.linked(written);
      // A tsconfig.json that a package ships describes its build, and often extends a file that was not published.
      if (isInPackage(path) || !ts.sys.fileExists(file)) return undefined;
      this.files.add(file);
      return attempt(diagnostics, () => readText(file));
    };
    const host = {
      ...ts.sys,
      readDirectory,
      readFile,
      // `extends` may name a sibling package that is not installed.
      fileExists: (file: string): boolean => ts.sys.fileExists(this.siblings.linked(file)),
      directoryExists: undefined,
      realpath: (file: string): string => ts.sys.realpath?.(this.siblings.linked(file)) ?? file,
      onUnRecoverableConfigFileDiagnostic: (): void => {},
    };
    const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, host);
    if (parsed) diagnostics.push(...problemsOf(parsed, path));
    return parsed;
  }
}

/** Only what can change how imports resolve: an option of a newer compiler is no concern of ours. */
function problemsOf(parsed: ParsedCommandLine, path: string): Diagnostic[] {
  const problems = ts.getConfigFileParsingDiagnostics(parsed);
  const syntax = problems.find(({ code }) => code < 2000);
  const reported = syntax ? [syntax] : problems.filter(({ code }) => BASE_NOT_FOUND.has(code));
  return reported.map(({ file, start, messageText }) => ({
    severity: syntax ? "error" : "warning",
    code: "bad-tsconfig",
    message: ts.flattenDiagnosticMessageText(messageText, " "),
    fix: syntax ? "Correct the JSON." : 'Correct "extends", or install the package that it names.',
    file: file?.fileName ?? path,
    ...(file && { line: file.getLineAndCharacterOfPosition(start ?? 0).line + 1 }),
  }));
}
