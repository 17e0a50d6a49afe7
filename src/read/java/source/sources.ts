import { basename } from "node:path";
import { attempt } from "../../../support/diagnostics.js";
import { FileCache } from "../../file-cache.js";
import type { ReaderContext } from "../../reader.js";
import { readText } from "../../text.js";
import { type Catalog, duplicateClass } from "../catalog.js";
import type { JavaClass } from "../java-class.js";
import { Constants } from "./constants.js";
import { type DeclaredClass, DeclaredClasses } from "./declared.js";
import { TypeNames } from "./names.js";
import { sourceParser } from "./parser.js";
import { ClassResolver } from "./resolve.js";
import type { SourceFile } from "./syntax.js";

const parsed = new FileCache<SourceFile>();

/** Adds the classes of source files to the catalog, where each replaces its own compiled form, and opens the classpath's. */
export async function addSources(
  files: string[],
  catalog: Catalog,
  context: ReaderContext,
  onFile: () => void,
): Promise<void> {
  const { diagnostics } = catalog;
  const parse = await sourceParser();
  const read = parsed.around(context, (file) => parse(readText(file), file));
  const declared = new Map<string, DeclaredClass>();
  for (const file of files) {
    onFile();
    const source = basename(file) === "module-info.java" ? undefined : attempt(diagnostics, () => read(file));
    if (!source) continue;
    for (const type of source.classes) {
      const first = declared.get(type.name)?.source.file;
      if (first === undefined) declared.set(type.name, { source, type });
      else if (!type.outer && readText(first) !== readText(file))
        diagnostics.push(duplicateClass(type.name, file, first));
    }
  }
  const classes = new DeclaredClasses(declared, catalog, (file) => {
    catalog.classpath.used.add(file);
    return attempt(diagnostics, () => read(file));
  });
  const names = new TypeNames(classes, catalog);
  const constants = new Constants(names);
  const resolved = new Map<string, JavaClass>();
  catalog.fromSource = (name) => {
    const scope = classes.get(name);
    if (scope && !resolved.has(name))
      resolved.set(name, new ClassResolver(scope, names, constants, diagnostics).resolve());
    return resolved.get(name);
  };
  for (const [name, scope] of declared) {
    catalog.inputs.set(name, new ClassResolver(scope, names, constants, diagnostics).resolve());
  }
}
