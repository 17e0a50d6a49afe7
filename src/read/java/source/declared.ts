import { join } from "node:path";
import { statOf } from "../../../support/paths.js";
import type { Catalog } from "../catalog.js";
import { isJdkClass } from "../jdk.js";
import type { ClassSyntax, SourceFile } from "./syntax.js";

export interface DeclaredClass {
  source: SourceFile;
  type: ClassSyntax;
}

/** The classes that have a source: the inputs, and those of the classpath, which are parsed when first asked for. */
export class DeclaredClasses {
  private readonly reached: Map<string, DeclaredClass> = new Map();
  private readonly sought: Set<string> = new Set();

  constructor(
    readonly inputs: ReadonlyMap<string, DeclaredClass>,
    private readonly catalog: Catalog,
    private readonly read: (file: string) => SourceFile | undefined,
  ) {}

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  get(name: string): DeclaredClass | undefined {
    const input = this.inputs.get(name);
    if (input || this.catalog.classpath.sourceFolders().length === 0) return input;
    this.seek(name.replace(/(?<=[^.])\$[^.]*$/, ""));
    return this.reached.get(name);
  }

  /** A compiled class comes before its source. */
  private seek(topLevel: string): void {
    if (this.sought.has(topLevel)) return;
    this.sought.add(topLevel);
    const { inputs, classpath } = this.catalog;
    if (isJdkClass(topLevel) || this.inputs.has(topLevel) || inputs.has(topLevel) || classpath.find(topLevel)) return;
    for (const folder of classpath.sourceFolders()) {
      const file = join(folder, `${topLevel.replaceAll(".", "/")}.java`);
      const source = statOf(file)?.isFile() ? this.read(file) : undefined;
      // Some file systems ignore case, and a folder may be a package's and not the root of the packages.
      if (!source?.classes.some(({ name }) => name === topLevel)) continue;
      for (const type of source.classes) this.reached.set(type.name, { source, type });
      return;
    }
  }
}
