/** Finds the files that a mapping or configuration names. Only files of the project are ever opened. */
import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { HbmgenError } from "../../support/diagnostics.js";
import { isWithin, statOf } from "../../support/paths.js";
import { decodeText, readText } from "../text.js";
import type { PackedFiles } from "./find.js";

const CLASSPATH_PREFIX = /^classpath:\/*/;
const URL_SCHEME = /^([a-z][a-z\d+.-]+:|\/\/|\\\\)/i;
const PROJECT_MARKERS = [".git", "pom.xml", "build.gradle", "build.gradle.kts", "build.xml", "hbmgen.config.json"];

export class ProjectFiles {
  /** What was looked at beyond the inputs. */
  readonly dependencies: Set<string> = new Set();
  private readonly texts: Map<string, string> = new Map();
  private readonly realFolders: ReadonlySet<string>;

  /** @param folders The working folder, and the folders among the inputs and on the classpath. */
  constructor(
    private readonly folders: readonly string[],
    private readonly packed: PackedFiles,
  ) {
    this.realFolders = new Set(folders.flatMap((folder) => (statOf(folder) ? realpathSync(folder) : [])));
  }

  /** The file behind an entity's system id: a relative path, or `classpath://` and a resource. */
  entity(systemId: string, declaredIn: string): { file: string; text: string } {
    const refuse = (cause: string, fix: string): HbmgenError =>
      new HbmgenError({ code: "xml-entity", message: `The entity "${systemId}" ${cause}.`, fix });
    const isResource = CLASSPATH_PREFIX.test(systemId);
    const path = systemId.replace(CLASSPATH_PREFIX, "").replace(/^file:(\/\/(?=\/)|(?!\/\/))/, "");
    if (URL_SCHEME.test(path)) throw refuse("is an address, which is never fetched", "Copy the file into the project.");
    // Old projects give a path from the folder in which the application ran.
    const file = (isResource ? undefined : this.file(path, declaredIn)) ?? this.resource(path, declaredIn);
    if (!file) throw refuse("is no file within the project", "Give its path from the file that declares it.");
    if (!file.includes("!/")) this.dependencies.add(file);
    const text = this.texts.get(file) ?? this.textOf(file);
    this.texts.set(file, text);
    return { file, text };
  }

  /** Of a file, which may lie in a jar. */
  textOf(file: string): string {
    const bytes = this.packed.bytesOf(file);
    return bytes ? decodeText(bytes, file) : readText(file);
  }

  /** A path from the folder of `namedIn`. */
  file(path: string, namedIn: string): string | undefined {
    const file = resolve(dirname(namedIn), path);
    return this.packed.bytesOf(file) || this.isProjectFile(file, namedIn) ? file : undefined;
  }

  /** A path from the top of the classpath, which is one of the known folders or a folder above `namedIn`. */
  resource(name: string, namedIn: string): string | undefined {
    const candidates = [...foldersAbove(namedIn), ...this.folders].map((folder) => join(folder, name));
    return candidates.find((file) => this.isProjectFile(file, namedIn)) ?? this.packed.resource(name);
  }

  /** Links are followed first, so that none leads out. */
  private isProjectFile(file: string, namedIn: string): boolean {
    if (!statOf(file)?.isFile()) return false;
    const real = realpathSync(file);
    return (
      foldersAbove(real).some((folder) => this.realFolders.has(folder)) ||
      isWithin(realpathSync(projectOf(namedIn)), real)
    );
  }
}

/** Nearest first, without the file system's root. */
function foldersAbove(file: string): string[] {
  const folders: string[] = [];
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) folders.push(folder);
  return folders;
}

/** The nearest folder above an input that has a build file, else the input's own. */
export function projectOf(file: string): string {
  const isProject = (folder: string): boolean => PROJECT_MARKERS.some((name) => statOf(join(folder, name)));
  return foldersAbove(file).find(isProject) ?? dirname(file);
}
