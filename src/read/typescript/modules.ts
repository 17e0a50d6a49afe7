import { realpathSync } from "node:fs";
import { posix } from "node:path";
import type { CompilerOptions, ModuleResolutionHost, ResolvedModuleFull } from "typescript";
import { compilerPath, isInPackage, ts } from "./compiler.js";
import { sourceOf } from "./package-sources.js";
import type { Package } from "./siblings.js";
import type { Project, Projects } from "./tsconfig.js";

type Resolve = (specifier: string, importer: string) => ResolvedModuleFull | undefined;

export const TYPESCRIPT_EXTENSION = /(\.d)?\.([cm]?ts|tsx)$/i;

/** Resolves each import by the tsconfig.json of the file that has it, so that one program can span projects. */
export class Modules {
  private readonly fromSiblings: Map<string, ResolvedModuleFull | undefined> = new Map();
  private readonly resolvers: Map<Project, Resolve> = new Map();
  /** The inputs, by the name that the compiler looks for: it knows only lower-case extensions. */
  private readonly inputs: Map<string, string> = new Map();

  constructor(
    private readonly projects: Projects,
    inputs: string[],
  ) {
    for (const input of inputs) this.inputs.set(input.replace(TYPESCRIPT_EXTENSION, lowerCase), input);
    for (const input of inputs) this.inputs.set(input, input);
  }

  resolve(specifier: string, importer: string): ResolvedModuleFull | undefined {
    const project = this.projects.of(importer);
    const resolve = this.resolvers.get(project) ?? this.resolverFor(project);
    this.resolvers.set(project, resolve);
    const found = resolve(specifier, importer);
    const path = found?.resolvedFileName;
    const mayBeBuilt =
      path === undefined || (/\.d\.[cm]?ts$/.test(path) && !isInPackage(path) && !this.inputs.has(path));
    if (!mayBeBuilt || /^[./]/.test(specifier) || isInPackage(importer)) return found;
    // A sibling gives the same types whether or not it was built.
    const key = `${project.path}\n${this.projects.siblings.around(posix.dirname(importer))?.folder}\n${specifier}`;
    if (!this.fromSiblings.has(key)) this.fromSiblings.set(key, this.inSibling(specifier, importer, path));
    return this.fromSiblings.get(key) ?? found;
  }

  private inSibling(specifier: string, importer: string, built: string | undefined): ResolvedModuleFull | undefined {
    const [, name = "", rest = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)/.exec(specifier) ?? [];
    const folder = posix.dirname(importer);
    const referenced = (): Package | undefined =>
      this.projects
        .withReferences(this.projects.of(importer))
        .map(({ path }) => this.projects.siblings.around(posix.dirname(path)))
        .find((each) => each?.manifest.name === name);
    const isPrivate = specifier.startsWith("#");
    const sibling = isPrivate
      ? this.projects.siblings.around(folder)
      : (this.projects.siblings.named(name, folder) ?? referenced());
    if (!sibling || (built !== undefined && !built.startsWith(`${realPath(sibling.folder)}/`))) return undefined;
    const source = sourceOf(sibling, isPrivate ? specifier : `.${rest}`, this.projects);
    if (source === undefined) return undefined;
    return { resolvedFileName: realPath(source), extension: TYPESCRIPT_EXTENSION.exec(source)?.[0] ?? ".ts" };
  }

  /** The entry file of `/// <reference types="name" />`. */
  resolveTypes(name: string, importer: string): string | undefined {
    const { options } = this.projects.of(importer);
    const { resolvedTypeReferenceDirective } = ts.resolveTypeReferenceDirective(name, importer, options, ts.sys);
    return resolvedTypeReferenceDirective?.resolvedFileName;
  }

  private resolverFor(project: Project): Resolve {
    const unbuilt = this.projects.referencedSources(project);
    const standIn = (path: string): string | undefined =>
      this.inputs.get(path) ?? (unbuilt.size > 0 ? unbuilt.get(realPath(path)) : undefined);
    const host: ModuleResolutionHost = {
      fileExists: (path) => standIn(path) !== undefined || ts.sys.fileExists(path),
      // The output folder of a referenced project need not exist.
      directoryExists: unbuilt.size > 0 ? undefined : remembered(ts.sys.directoryExists),
      readFile: ts.sys.readFile,
      realpath: realPath,
    };
    const strategies = lenientOptions(project.options).map((options) => ({
      options,
      cache: ts.createModuleResolutionCache(posix.dirname(project.path), (path) => path, options),
    }));
    return (specifier, importer) => {
      for (const { options, cache } of strategies) {
        const found = ts.resolveModuleName(specifier, importer, options, host, cache).resolvedModule;
        if (!found || !TYPESCRIPT_EXTENSION.test(found.resolvedFileName)) continue;
        return { ...found, resolvedFileName: standIn(found.resolvedFileName) ?? found.resolvedFileName };
      }
      return undefined;
    };
  }
}

/** Between them, these two accept every import that any `moduleResolution` does. */
function lenientOptions(options: CompilerOptions): CompilerOptions[] {
  const common = { ...options, module: ts.ModuleKind.ESNext, traceResolution: false };
  const customConditions = [...(options.customConditions ?? []), "node", "require"];
  return [
    { ...common, moduleResolution: ts.ModuleResolutionKind.Bundler, customConditions },
    { ...common, moduleResolution: ts.ModuleResolutionKind.Node10 },
  ];
}

/** Follows links as far as the path exists. */
export function realPath(path: string): string {
  try {
    return compilerPath(realpathSync.native(path));
  } catch {
    const parent = posix.dirname(path);
    return parent === path ? path : posix.join(realPath(parent), posix.basename(path));
  }
}

function lowerCase(text: string): string {
  return text.toLowerCase();
}

function remembered(test: (path: string) => boolean): (path: string) => boolean {
  const answers = new Map<string, boolean>();
  return (path) => {
    const answer = answers.get(path) ?? test(path);
    answers.set(path, answer);
    return answer;
  };
}
