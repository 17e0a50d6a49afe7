import { compareText } from "../../support/collections.js";
import { attempt, type Diagnostic } from "../../support/diagnostics.js";
import { FileCache } from "../file-cache.js";
import type { ReaderContext, ReaderResult } from "../reader.js";
import { Catalog } from "./catalog.js";
import { Classpath } from "./classpath.js";
import { readClassFile } from "./compiled/files.js";
import { Jar } from "./compiled/jar.js";
import type { JavaClass } from "./java-class.js";
import { schemasOf } from "./schema/types.js";

export interface JavaInputs {
  sources: string[];
  classFiles: string[];
  jars: string[];
}

interface JarContent {
  jar: Jar;
  classes: JavaClass[];
  diagnostics: Diagnostic[];
}

const classFileCache = new FileCache<JavaClass>();
const jarCache = new FileCache<JarContent>();

/** Reads Java sources, class files and jars as one set of classes, with no JVM. */
export async function readJava(inputs: JavaInputs, context: ReaderContext): Promise<ReaderResult> {
  const diagnostics: Diagnostic[] = [];
  const catalog = new Catalog(new Classpath(context.classpath, diagnostics), diagnostics, context.aliases);
  const total = inputs.sources.length + inputs.classFiles.length + inputs.jars.length;
  let done = 0;
  const onFile = (): void => context.onProgress?.(++done, total);

  const classAt = classFileCache.around(context, readClassFile);
  for (const file of inOrder(inputs.classFiles)) {
    onFile();
    attempt(diagnostics, () => catalog.add(classAt(file)));
  }
  const jarAt = jarCache.around(context, readJar);
  for (const file of inOrder(inputs.jars)) {
    onFile();
    attempt(diagnostics, () => addJar(jarAt(file), catalog));
  }
  if (inputs.sources.length > 0 || catalog.classpath.sourceFolders().length > 0) {
    const { addSources } = await import("./source/sources.js");
    await addSources(inOrder(inputs.sources), catalog, context, onFile);
  }
  for (const name of context.namedClasses ?? []) {
    const found = catalog.inputs.has(name) ? undefined : catalog.find(name);
    if (found) catalog.add(found);
  }
  return schemasOf(catalog);
}

/** Which of two classes of one name is used must not depend on the order of the inputs. */
function inOrder(files: string[]): string[] {
  return [...new Set(files)].sort(compareText);
}

function readJar(file: string): JarContent {
  const jar = new Jar(file);
  const diagnostics: Diagnostic[] = [];
  const classes = [...jar.classes.values()].flatMap((entry) => attempt(diagnostics, () => jar.read(entry)) ?? []);
  return { jar, classes, diagnostics };
}

function addJar({ jar, classes, diagnostics }: JarContent, catalog: Catalog): void {
  for (const type of classes) catalog.add(type);
  for (const diagnostic of diagnostics) catalog.diagnostics.push(diagnostic);
  catalog.classpath.addLibrariesOf(jar);
}
