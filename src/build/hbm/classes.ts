/** The Java classes that the converted entities touch, and the state in them that no element maps. */

import type { PropertySchema, SchemaGraph } from "../../model/graph/vocabulary.js";
import type { Entity, JavaClass, Skipped } from "../../model/mapping/mapping.js";
import { componentsOf, deepAttributes, ownAttributes } from "../../model/mapping/walk.js";
import type { Journal } from "../../rules/engine/journal.js";
import { boxed } from "../../rules/lexicon/java-types.js";
import { append } from "../../support/collections.js";
import { counted } from "../../support/counted.js";
import { packageOf } from "../classes/class-names.js";
import { existingMembers } from "../classes/java-classes.js";
import { hasField, type JavaTypes, jpaAnnotation } from "./java-types.js";

export function classesOf(entities: readonly Entity[], java: JavaTypes): JavaClass[] {
  const roles = new Map<string, JavaClass["role"]>(entities.map(({ className }) => [className, "entity"]));
  for (const attribute of deepAttributes(entities.flatMap(ownAttributes))) {
    for (const { className } of componentsOf(attribute)) if (!roles.has(className)) roles.set(className, "component");
  }
  for (const className of [...roles.keys()]) {
    for (const base of java.lineOf(className)) if (!roles.has(base)) roles.set(base, "base");
  }
  return [...roles].flatMap(([className, role]): JavaClass[] => {
    const schema = java.schemaOf(className);
    if (!schema) return [];
    const { abstract = false, kind } = schema["x-type"];
    return [
      {
        type: className,
        className,
        simpleName: schema.title,
        packageName: packageOf(className),
        description: null,
        role,
        generated: false,
        abstract,
        record: kind === "record",
        superclass: java.superclassOf(className) ?? null,
        ...existingMembers(schema),
        mayHaveTwinGetters: Object.values(schema.properties ?? {}).some(isBooleanWithGet),
        hasTwinGetters: Object.values(schema.properties ?? {}).some((property) => property["x-getter"]?.twin),
        constants: [],
      },
    ];
  });
}

/** The fields of a class, up to the next entity, that no attribute holds or reads. */
export function unmappedState(entity: Entity, java: JavaTypes): Skipped[] {
  const { className, parent, skipped } = entity;
  const line = java.lineOf(className);
  const held = new Set(
    [...ownAttributes(entity), ...skipped].flatMap(({ name }) => [
      name,
      ...fieldsBehind(java.member(className, name, "property")?.schema),
    ]),
  );
  return line.slice(0, parent === null ? undefined : line.indexOf(parent)).flatMap((declaredIn) =>
    Object.entries(java.schemaOf(declaredIn)?.properties ?? {}).flatMap(([name, schema]): Skipped[] => {
      if (held.has(name) || !hasField(schema) || schema["x-field"]?.transient) return [];
      return [{ name, field: name, declaredIn, reason: "its hbm.xml does not map it", deliberate: true, stub: null }];
    }),
  );
}

/** The graph has only `getOpen` of a class that also has `isOpen`. */
function isBooleanWithGet({ "x-java-type": javaType = "", "x-getter": getter }: PropertySchema): boolean {
  return boxed(javaType) === "java.lang.Boolean" && getter?.name.startsWith("get") === true;
}

function fieldsBehind(schema: PropertySchema | undefined): string[] {
  return [schema?.["x-getter"], schema?.["x-setter"]].flatMap((accessor) => accessor?.field ?? accessor?.uses ?? []);
}

/** The XML speaks for a base class in all its subclasses, so an annotated entity that shares one would change. */
export function warnOfSharedBases(
  graph: SchemaGraph,
  classes: readonly JavaClass[],
  isMapped: (type: string) => boolean,
  java: JavaTypes,
  journal: Journal,
): void {
  const bases = new Set(classes.flatMap(({ className, role }) => (role === "base" ? className : [])));
  const heirs = new Map<string, string[]>();
  for (const [id, schema] of graph.types) {
    if (isMapped(id) || !jpaAnnotation(schema, "Entity")) continue;
    const line = java.lineOf(id);
    const shared = line.filter((name) => bases.has(name) && jpaAnnotation(java.schemaOf(name), "MappedSuperclass"));
    for (const base of shared) append(heirs, base, schema.title);
  }
  for (const [type, names] of heirs) {
    const message = `The XML takes the place of its annotations, also for ${counted(names.length, "annotated entity", "annotated entities")} such as ${names[0]}.`;
    journal.report("warning", {
      code: "shared-base",
      type,
      message,
      fix: "Check their columns with hbmgen verify, or map them too with --new-classes.",
    });
  }
}
