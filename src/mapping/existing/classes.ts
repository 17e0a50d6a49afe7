/** The Java classes that the converted entities touch, and the state in them that no element maps. */
import type { PropertySchema } from "../../graph/vocabulary.js";
import { packageOf } from "../class-names.js";
import { existingMembers } from "../java-classes.js";
import type { Attribute, Entity, JavaClass, Skipped } from "../mapping.js";
import { componentsOf, deepAttributes, ownAttributes } from "../walk.js";
import { hasField, type JavaTypes } from "./java-types.js";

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
        ...existingMembers(schema.properties),
        constants: [],
      },
    ];
  });
}

/** The fields of a class, up to the next entity, that none of these attributes holds or reads. */
export function unmappedState(
  holder: { className: string; skipped: Skipped[] },
  attributes: readonly Attribute[],
  parent: string | null,
  java: JavaTypes,
): Skipped[] {
  const line = java.lineOf(holder.className);
  const held = new Set(
    [...attributes, ...holder.skipped].flatMap(({ name }) => [
      name,
      ...fieldsBehind(java.member(holder.className, name, "property")?.schema),
    ]),
  );
  return line.slice(0, parent === null ? undefined : line.indexOf(parent)).flatMap((declaredIn) =>
    Object.entries(java.schemaOf(declaredIn)?.properties ?? {}).flatMap(([name, schema]): Skipped[] => {
      if (held.has(name) || !hasField(schema) || schema["x-field"]?.transient) return [];
      return [{ name, field: name, declaredIn, reason: "its hbm.xml does not map it", deliberate: true, stub: null }];
    }),
  );
}

function fieldsBehind(schema: PropertySchema | undefined): string[] {
  return [schema?.["x-getter"], schema?.["x-setter"]].flatMap((accessor) => accessor?.field ?? accessor?.uses ?? []);
}
