/** Lets the rules map new classes beside the old ones: each old entity takes part as a class that has only its key. */

import { idOfRef, newTypeSchema, refTo } from "../../model/graph/references.js";
import { valuesIn } from "../../model/graph/values-in.js";
import type { PropertySchema, SchemaGraph, TypeSchema, ValueSchema } from "../../model/graph/vocabulary.js";
import type { Attribute, Entity } from "../../model/mapping/mapping.js";
import type { Column, SqlName } from "../../model/mapping/sql.js";
import type { PropertySettings, TypeSettings } from "../../model/settings/settings.js";
import { camelCase } from "../../support/words.js";
import { columnsIn } from "./columns.js";

export interface StandIns {
  graph: SchemaGraph;
  settings: Record<string, TypeSettings>;
}

function quotedName({ name, quoted }: SqlName): string {
  return quoted ? `"${name}"` : name;
}

/** The type of each column of a key. The rules only need it to be a plain one. */
function keyParts(attribute: Attribute): { column: Column; javaType: string }[] {
  if (attribute.kind === "component") return attribute.attributes.flatMap(keyParts);
  const javaType =
    attribute.kind === "basic" && attribute.type.kind === "basic" ? attribute.type.javaType : "java.lang.Long";
  return columnsIn(attribute).map((column) => ({ column, javaType }));
}

function standIn(entity: Entity, original: TypeSchema): { schema: TypeSchema; settings: TypeSettings } {
  const { className, parent, table, id, inheritance } = entity;
  const parts = (id?.attributes.flatMap(keyParts) ?? []).map((part, _, all) => ({
    ...part,
    name: all.length === 1 ? "id" : camelCase(part.column.name),
  }));
  const { kind, abstract, final, typeParameters } = original["x-type"];
  const properties = parts.map(({ name, javaType }): [string, PropertySchema] => [
    name,
    { "x-java-type": javaType, "x-field": {} },
  ]);
  const columns = parts.map(({ name, column }): [string, PropertySettings] => [
    name,
    { column: quotedName(column), ...(column.length && { length: column.length }) },
  ]);
  return {
    schema: {
      ...newTypeSchema(original.title, { id: className, language: "java", kind, abstract, final, typeParameters }),
      type: "object",
      ...(parent && { allOf: [{ $ref: refTo(parent) }] }),
      properties: Object.fromEntries(properties),
    },
    settings: {
      role: "entity",
      ...(table && { table: quotedName(table) }),
      // A new subclass of a lone entity is joined to it, since a discriminator would be a new column in the old table.
      ...(id && {
        id: parts.map(({ name }) => name),
        generator: "assigned",
        inheritance: inheritance ?? "joined",
        properties: Object.fromEntries(columns),
      }),
    },
  };
}

function referencesIn(value: ValueSchema): string[] {
  return [...(value.$ref === undefined ? [] : [idOfRef(value.$ref)]), ...valuesIn(value).flatMap(referencesIn)];
}

/** The graph of the wanted types and all that they reach, with the old entities as stand-ins. */
export function standInsFor(wanted: readonly string[], old: readonly Entity[], whole: SchemaGraph): StandIns {
  const entities = new Map(old.map((entity) => [entity.className, entity]));
  const types = new Map<string, TypeSchema>();
  const settings: Record<string, TypeSettings> = {};
  const reached = new Set(wanted);
  for (const id of reached) {
    const [original, entity] = [whole.types.get(id), entities.get(id)];
    if (!original || (original["x-hbm"] && !entity)) continue;
    const replaced = entity && standIn(entity, original);
    const schema = replaced?.schema ?? original;
    types.set(id, schema);
    if (replaced) settings[id] = replaced.settings;
    const values = [...(schema.allOf ?? []), ...(schema.oneOf ?? []), ...Object.values(schema.properties ?? {})];
    for (const other of values.flatMap(referencesIn)) reached.add(other);
  }
  return { graph: { types, files: whole.files }, settings };
}
