/** Finds the Java code behind a mapping. */
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { packageOf } from "../build/classes/class-names.js";
import type { SchemaGraph } from "../model/graph/vocabulary.js";
import type { Attribute, Mapping } from "../model/mapping/mapping.js";
import { allEntities, deepAttributes, ownAttributes } from "../model/mapping/walk.js";
import { statOf } from "../support/paths.js";
import type { VerifiedModel } from "./candidate.js";
import { DeclaredTypes } from "./declared-types.js";
import type { JobModel } from "./job.js";

export type ModelCode = Pick<JobModel, "sources" | "sourceRoots" | "sourceTypes" | "classpath">;

const DOTTED_NAME = /[\p{L}_$][\p{L}\p{N}_$]*(?:\.[\p{L}_$][\p{L}\p{N}_$]*)*/gu;

/** `staging` takes the edited sources, and the class files that do not lie in the folders of their packages. */
export function modelCodeOf(model: VerifiedModel, staging: string): ModelCode {
  const { graph, mapping, candidates, edited = new Map() } = model;
  const types = new DeclaredTypes(graph);
  // A value may be of a subclass that the mapping never names.
  const values = mapping.classes.filter(({ role }) => role === "component").flatMap(({ type }) => types.familyOf(type));
  const needed = new Set([...classesNamedBy(mapping), ...values, ...namesIn(model)]);
  const copies = new Map(
    [...edited].map(([path, bytes], index) => [path, stageSource(path, bytes, join(staging, `${index}`))]),
  );
  const sources = new Set<string>(copies.values());
  const sourceRoots = new Set<string>();
  const classpath = new Set<string>();
  const sourceTypes: ModelCode["sourceTypes"] = [];
  for (const [className, file] of graph.files) {
    const facts = graph.types.get(className)?.["x-type"];
    if (facts?.language !== "java") continue;
    const root = packageRootOf(file, className);
    const archive = /^(.*?\.[jw]ar)!\//i.exec(file)?.[1];
    if (archive) {
      classpath.add(archive);
    } else if (/\.class$/i.test(file)) {
      const isInPlace = root !== undefined && file === classFileIn(root, className);
      classpath.add(isInPlace ? root : stage(file, className, staging));
    } else if (/\.java$/i.test(file)) {
      const source = copies.get(file) ?? file;
      if (needed.has(className)) sources.add(source);
      if (root !== undefined) sourceRoots.add(root);
      if (!facts.nested) sourceTypes.push({ className, file: source });
    }
  }
  const packages = new Set(candidates.flatMap(({ setup }) => setup?.annotatedPackages ?? []));
  for (const [name, file] of packages.size > 0 ? packageInfosOf(graph) : []) {
    if (packages.has(name) && file.endsWith(".java")) sources.add(copies.get(file) ?? file);
  }
  return { sources: [...sources], sourceRoots: [...sourceRoots], sourceTypes, classpath: [...classpath] };
}

/** Hibernate also loads classes that only a text names, in XML or in an annotation, or whose constant a query does. */
function namesIn({ graph, mapping, candidates, edited }: VerifiedModel): string[] {
  const annotated = candidates.flatMap(({ setup }) => setup?.annotatedClasses ?? []);
  const texts = [
    ...(mapping.hbm ? candidates.flatMap(({ documents }) => documents.map(({ content }) => content)) : []),
    ...annotated.map((className) => JSON.stringify(graph.types.get(className) ?? "")),
    ...[...(edited?.values() ?? [])].flatMap(
      (bytes) =>
        Buffer.from(bytes)
          .toString()
          .match(/"[^"\n]*"/g) ?? [],
    ),
  ];
  const names = [...new Set(texts.flatMap((text) => text.match(DOTTED_NAME) ?? []))];
  return [...names, ...names.map((name) => name.replace(/\.[^.]*$/, "")), ...annotated];
}

/** The package-info files beside the classes of a graph, by package. */
export function packageInfosOf({ files }: SchemaGraph): Map<string, string> {
  const beside = new Map<string, string>();
  for (const [className, file] of files) {
    const extension = /\.(java|class)$/.exec(file)?.[0];
    if (extension && className.includes("."))
      beside.set(packageOf(className), join(dirname(file), `package-info${extension}`));
  }
  return new Map([...beside].filter(([, file]) => statOf(file)));
}

function stageSource(path: string, bytes: Uint8Array, folder: string): string {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, basename(path)), bytes);
  return join(folder, basename(path));
}

function classesNamedBy(mapping: Mapping): Set<string | null | undefined> {
  const entities = allEntities(mapping);
  const attributes = entities.flatMap((entity) => deepAttributes(ownAttributes(entity)));
  return new Set([
    ...mapping.classes.map(({ className }) => className),
    ...entities.map(({ id }) => id?.idClass),
    ...attributes.flatMap(valueClassesOf),
  ]);
}

function valueClassesOf(attribute: Attribute): (string | null)[] {
  const values = attribute.kind === "collection" ? [attribute.mapKey, attribute.element] : [attribute];
  return values.flatMap((value) => (value?.kind === "basic" ? [value.type.javaType, value.type.implementation] : []));
}

function packageRootOf(file: string, className: string): string | undefined {
  const packageFolders = className.split(".").slice(0, -1);
  const suffix = packageFolders.map((name) => sep + name).join("");
  const folder = dirname(file);
  return folder.endsWith(suffix) ? folder.slice(0, folder.length - suffix.length) || sep : undefined;
}

function classFileIn(root: string, className: string): string {
  return `${join(root, ...className.split("."))}.class`;
}

function stage(file: string, className: string, staging: string): string {
  const copy = classFileIn(staging, className);
  mkdirSync(dirname(copy), { recursive: true });
  copyFileSync(file, copy);
  return staging;
}
