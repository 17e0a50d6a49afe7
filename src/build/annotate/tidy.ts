/** Restates an hbm.xml's mapping in the form that annotations have for it, without what has no effect. */

import { annotationsCan } from "../../model/capabilities/annotations.js";
import { hibernateHas } from "../../model/capabilities/hibernate.js";
import { type Feature, featuresOf } from "../../model/mapping/features.js";
import type { BasicValue, CollectionAttribute, Column, Entity } from "../../model/mapping/mapping.js";
import { ancestryOf } from "../../model/mapping/walk.js";
import type { HibernateVersion } from "../../model/settings/settings.js";
import { boxed } from "../../rules/lexicon/java-types.js";
import { only } from "../../support/collections.js";
import { packageOf } from "../classes/class-names.js";
import type { Declarations, Use } from "../formats/declarations.js";
import { delimited } from "../formats/jpa/storage.js";
import { columnsIn, sameName, sameNames } from "../hbm/columns.js";

/** The simple name of a class that hbmgen writes beside the one that needs it. */
export const SET_TYPE = "CollectionAsSet";

const WITHOUT_LENGTH =
  /^java\.(lang\.(Boolean|Byte|Short|Integer|Long|Float|Double)|util\.(Date|Calendar)|sql\.(Date|Time))/;

/** It changes the entities, which have to be a copy. */
export function tidy(declarations: Declarations, hibernate: HibernateVersion): void {
  const entityOf = (className: string): Entity | undefined => declarations.entities.get(className)?.entity;
  for (const { entity } of declarations.entities.values()) {
    if (isIdleDiscriminator(entity)) dropDiscriminator(entity);
    dropNaturalKey(entity);
    if (entity.source) shareNullability(entity);
    const { discriminator, discriminatorType, source } = entity;
    // An annotation's length counts only for a string.
    if (source && discriminatorType === "char" && discriminator?.length)
      discriminator.definition ??= `char(${discriminator.length})`;
    if (annotationsCan(hibernate, "generatorsByName")) nameCounter(entity, hibernate);
  }
  for (const use of declarations.all.flatMap(({ uses }) => uses)) {
    const { attribute, holder } = use;
    if (!attribute.source) continue;
    const values = attribute.kind === "collection" ? [attribute.mapKey, attribute.element] : [attribute];
    for (const value of values) if (value?.kind === "basic") dropIdleLength(value);
    if (attribute.kind === "collection") keyById(attribute, entityOf);
    if (attribute.kind === "collection") nameSetType(attribute, hibernate);
    const ancestry = ancestryOf(holder.entity, entityOf);
    const isImmutable = ancestry.some((entity) => featuresOf(entity, "immutable")[0]);
    if (isImmutable && attribute.kind !== "component")
      for (const column of columnsIn(attribute)) if (column.insertable !== false) column.updatable = undefined;
    if (attribute.kind === "basic" && !annotationsCan(hibernate, "checksColumns") && isInEntityTable(use))
      moveCheck(attribute.column, ancestry);
  }
}

/** Without subclasses, one that shares the id's column is neither written nor read. */
function isIdleDiscriminator(entity: Entity): boolean {
  const { discriminator, subclasses, id } = entity;
  if (!discriminator || subclasses[0] || featuresOf(entity, "forced-discriminator")[0]) return false;
  return id?.columns.some((column) => sameName(column, discriminator)) ?? false;
}

/** Of two members with one column, hbm.xml takes it from the first, and annotations from either. */
function shareNullability({ attributes }: Entity): void {
  const columns = attributes.flatMap(columnsIn);
  for (const column of columns.filter(({ insertable, updatable }) => insertable === false && updatable === false)) {
    const first = columns.find((other) => sameName(other, column) && other.table?.name === column.table?.name);
    if (first && !first.nullable) column.nullable = false;
  }
}

/** `@NaturalId` brings its own unique constraint. */
function dropNaturalKey({ table, attributes }: Entity): void {
  const columns = attributes.flatMap((attribute) =>
    featuresOf(attribute, "natural-id")[0] ? columnsIn(attribute) : [],
  );
  if (table && columns[0])
    table.uniqueKeys = table.uniqueKeys?.filter((key) => key.name !== null || !sameNames(key.columns, columns));
}

function dropDiscriminator(entity: Entity): void {
  Object.assign(entity, { discriminator: null, discriminatorValue: null, discriminatorType: undefined });
}

/** Unless it is told, Hibernate calls a sequence or table after the generator's name, which only an annotation gives it. */
function nameCounter({ id, table }: Entity, hibernate: HibernateVersion): void {
  const own = id?.hibernateGenerator;
  if (!own || !table) return;
  const isPerTable = hibernateHas(hibernate, "hbmSequencePerTable");
  if (own.name === "enhanced-table") own.parameters.table_name ??= "hibernate_sequences";
  if (!["native", "enhanced-sequence"].includes(own.name) || (isPerTable && own.parameters.sequence)) return;
  own.parameters.sequence_name ??= isPerTable
    ? delimited({ ...table, name: `${table.name}_SEQ` })
    : "hibernate_sequence";
}

/** A key whose formula is the column that refers to the element is the element's id. */
function keyById(collection: CollectionAttribute, entityOf: (className: string) => Entity | undefined): void {
  const { mapKey, element } = collection;
  const [formula] = featuresOf(collection, "formula");
  if (!formula || mapKey?.kind !== "basic" || element.kind !== "many-to-many" || element.referencedMember) return;
  const id = ancestryOf(entityOf(element.target), entityOf).at(-1)?.id;
  if (id?.kind !== "simple" || !sameName(mapKey.column, only(element.columns))) return;
  collection.keyMember = id.attributes[0]?.name;
  collection.features = collection.features?.filter((feature) => feature !== formula);
}

/** Annotations take a `Collection` for a bag, unless a type says otherwise. */
function nameSetType(collection: CollectionAttribute, hibernate: HibernateVersion): void {
  const { container, table, mappedBy, declaredIn, features = [] } = collection;
  const [stated] = featuresOf(collection, "classification");
  const isSpecial = features.some(({ kind, spelling }) => kind === "collection-type" || spelling.startsWith("sort="));
  if (
    !stated ||
    container !== "set" ||
    isSpecial ||
    (table && mappedBy === null && !annotationsCan(hibernate, "classifiesByType"))
  )
    return;
  const className = [packageOf(declaredIn), SET_TYPE].filter(Boolean).join(".");
  const named: Feature = {
    kind: "collection-type",
    className,
    parameters: {},
    source: stated.source,
    spelling: stated.spelling,
  };
  collection.features = features.map((feature) => (feature === stated ? named : feature));
}

function dropIdleLength({ type, column }: BasicValue): void {
  if (type.kind === "basic" && WITHOUT_LENGTH.test(boxed(type.javaType))) column.length = null;
}

function isInEntityTable({ holder: { owner } }: Use): boolean {
  return !owner || (owner.attribute.kind === "component" && isInEntityTable(owner));
}

/** A column's check becomes a part of its table's. */
function moveCheck(column: Column, ancestry: readonly Entity[]): void {
  const [own] = featuresOf(column, "check");
  const table = ancestry.find((entity) => entity.table)?.table;
  if (!own || !table || column.table) return;
  const [earlier] = featuresOf(table, "check");
  column.features = column.features?.filter((feature) => feature !== own);
  if (earlier) earlier.text = `(${earlier.text}) and (${own.text})`;
  else table.features = [...(table.features ?? []), own];
}
