/** Finds the Java code behind a mapping. */
import { copyFileSync, mkdirSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import type { SchemaGraph } from "../model/graph/vocabulary.js";
import type { Attribute, Mapping } from "../model/mapping/mapping.js";
import { allEntities, deepAttributes, ownAttributes } from "../model/mapping/walk.js";
import { DeclaredTypes } from "./declared-types.js";
import type { JobModel } from "./job.js";

export type ModelCode = Pick<JobModel, "sources" | "sourceRoots" | "sourceTypes" | "classpath">;

/** `staging` takes the class files that do not lie in the folders of their packages. */
export function modelCodeOf(graph: SchemaGraph, mapping: Mapping, staging: string): ModelCode {
  const types = new DeclaredTypes(graph);
  // A value may be of a subclass that the mapping never names.
  const values = mapping.classes.filter(({ role }) => role === "component").flatMap(({ type }) => types.familyOf(type));
  const needed = new Set([...classesNamedBy(mapping), ...values]);
  const sources = new Set<string>();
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
      if (needed.has(className)) sources.add(file);
      if (root !== undefined) sourceRoots.add(root);
      if (!facts.nested) sourceTypes.push({ className, file });
    }
  }
  return { sources: [...sources], sourceRoots: [...sourceRoots], sourceTypes, classpath: [...classpath] };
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
