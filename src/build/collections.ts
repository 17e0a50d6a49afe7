/** Gives a collection its table, or its columns in the table of its elements. */

import type { CollectionAttribute, Column } from "../model/mapping/mapping.js";
import type { Link } from "../rules/associations/link.js";
import { type EntityPlan, rootOf, spansTables } from "../rules/hierarchy/entity.js";
import type { Container } from "../rules/lexicon/java-types.js";
import type { CollectionPlan, Part, ValuePlan } from "../rules/storage/plan.js";
import { type Builder, type Place, RANKS } from "./builder.js";
import { collectionFacts } from "./collection-facts.js";
import { NO_SIZE, type Slot } from "./columns.js";
import type { Namespace } from "./naming/namespace.js";
import { basicValue, componentValue, keyOf } from "./values.js";

interface Collection {
  part: Part;
  plan: CollectionPlan;
  link: Link | undefined;
  container: Container;
  place: Place;
  builder: Builder;
}

type Stored = Pick<CollectionAttribute, "table" | "keyColumns" | "orderColumn" | "mapKey" | "element">;

export function collectionAttribute(
  part: Part,
  plan: CollectionPlan,
  place: Place,
  builder: Builder,
): CollectionAttribute {
  const { member } = part;
  const link = builder.plan.links.get(part);
  const lifecycle = builder.plan.lifecycles.get(part);
  const mappedBy = link?.inverse && link.otherEnd ? builder.java.nameOf(link.otherEnd.part) : null;
  const facts = collectionFacts(part, plan, mappedBy, builder);
  const collection = { part, plan, link, container: facts.container, place, builder };
  const { joinTable, table } = member.stated.values;
  const target = plan.element.kind === "reference" ? plan.element.target : undefined;
  const hasOwnTable = joinTable || link?.joinTable || table !== undefined || (target && spansTables(target));
  const inElements = target && link?.kind === "one-to-many" && (link.inverse || !hasOwnTable);
  const stored = inElements
    ? inElementsTable(collection, target)
    : link?.inverse && target
      ? mirrored(target, builder)
      : inOwnTable(collection);
  const attribute: CollectionAttribute = Object.assign(builder.java.describe(part), facts, stored);
  if (mappedBy !== null) builder.later.push(() => copyOwningEnd(attribute, collection));
  const orderBy = member.stated.values.orderBy ?? (lifecycle?.order === "by-id" ? "" : undefined);
  if (orderBy !== undefined) builder.later.push(() => sortOnLoading(attribute, orderBy, collection));
  return attribute;
}

function slotIn(
  columns: Namespace,
  { part, place }: Collection,
  path: readonly string[],
  stated: string | undefined,
  rank: number,
): Slot {
  const members = [...place.members, part.member.name];
  return {
    columns,
    entity: place.entity,
    members,
    path,
    stated,
    rank,
    nullable: rank === RANKS.foreign,
    unique: false,
  };
}

function inOwnTable(collection: Collection): Stored {
  const { part, plan, link, place, builder } = collection;
  const { tables } = builder;
  const { scheme } = tables;
  const { name, stated } = part.member;
  const columns = tables.newColumns();
  const table = tables.collectionTable(place.entity, [...place.members, name], stated.values.table);
  const keySlot = slotIn(
    columns,
    collection,
    scheme.ownerKey(place.entity.type.name),
    stated.values.keyColumn,
    RANKS.key,
  );
  const keyColumns = builder.columns.foreignKey(keySlot, keyOf(place.entity, builder));
  const index = indexOf(collection, (path) =>
    slotIn(columns, collection, path, stated.values.indexColumn, RANKS.structure),
  );
  const elementSlot = slotIn(columns, collection, scheme.element(name), stated.values.column, RANKS.value);
  const { element } = plan;
  // A set's element is part of its table's primary key, which can hold neither a null nor a large value.
  const isKeyed =
    element.kind === "basic" && (plan.container === "set" ? !element.type.large : plan.container === "primitive-array");
  elementSlot.nullable = element.kind !== "reference" && !isKeyed;
  elementSlot.unique = link?.kind === "one-to-many";
  return { table, keyColumns, ...index, element: storedValue(element, elementSlot, [], collection) };
}

function inElementsTable(collection: Collection, target: EntityPlan): Stored {
  const { part, link, place, builder } = collection;
  const { scheme } = builder.tables;
  const { name, stated } = part.member;
  const columns = builder.tables.columnsOf(target);
  const stem = link?.otherEnd ? [link.otherEnd.part.member.name] : [place.entity.type.name, ...place.members, name];
  const keySlot = slotIn(columns, collection, [...stem, "id"], stated.values.keyColumn, RANKS.foreign);
  const keyColumns = link?.inverse ? [] : builder.columns.foreignKey(keySlot, keyOf(place.entity, builder));
  const indexSlot = (path: readonly string[]): Slot =>
    slotIn(columns, collection, scheme.column([...stem, ...path]), stated.values.indexColumn, RANKS.foreign);
  const element = { kind: "one-to-many", target: builder.java.classes.of(target.type) } as const;
  return { table: null, keyColumns, ...indexOf(collection, indexSlot), element };
}

/** The inverse end of a many-to-many, whose table and columns are the owning end's. */
function mirrored(target: EntityPlan, { java }: Builder): Stored {
  const element: Stored["element"] = { kind: "many-to-many", target: java.classes.of(target.type), columns: [] };
  return { table: null, keyColumns: [], orderColumn: null, mapKey: null, element };
}

function indexOf(
  collection: Collection,
  slotAt: (path: readonly string[]) => Slot,
): Pick<Stored, "orderColumn" | "mapKey"> {
  const { plan, container, builder } = collection;
  const { scheme } = builder.tables;
  if (plan.key) {
    const slot = slotAt(scheme.mapKey);
    return { orderColumn: null, mapKey: storedValue(plan.key, slot, slot.path, collection) };
  }
  const isOrdered = container !== "set" && container !== "bag";
  return { orderColumn: isOrdered ? builder.columns.column(slotAt(scheme.position), NO_SIZE) : null, mapKey: null };
}

function storedValue(
  plan: ValuePlan,
  slot: Slot,
  prefix: readonly string[],
  { builder }: Collection,
): NonNullable<Stored["mapKey"]> {
  if (plan.kind === "basic") return basicValue(plan, slot, builder);
  if (plan.kind === "stub") return { kind: "stub", column: builder.columns.column(slot, NO_SIZE) };
  if (plan.kind === "reference") {
    const columns = builder.columns.foreignKey(
      { ...slot, path: builder.tables.scheme.foreignKey(slot.path) },
      keyOf(plan.target, builder),
    );
    return { kind: "many-to-many", target: builder.java.classes.of(plan.target.type), columns };
  }
  // Hibernate would make a primary key of a set's not-null columns alone, and refuse elements that differ in the others.
  const identifying = prefix.length > 0 && !slot.nullable;
  const place = {
    entity: slot.entity,
    columns: slot.columns,
    members: slot.members,
    prefix,
    present: false,
    identifying,
  };
  return componentValue(plan, place, builder);
}

function copyOwningEnd(attribute: CollectionAttribute, { link, builder }: Collection): void {
  const owner = link?.otherEnd && builder.built.get(link.otherEnd.part)?.attribute;
  if (owner?.kind === "many-to-one") attribute.keyColumns = owner.columns;
  if (
    owner?.kind !== "collection" ||
    owner.element.kind !== "many-to-many" ||
    attribute.element.kind !== "many-to-many"
  )
    return;
  attribute.table = owner.table;
  attribute.keyColumns = owner.element.columns;
  attribute.element.columns = owner.keyColumns;
}

/** An empty `orderBy` means the elements' id. */
function sortOnLoading(attribute: CollectionAttribute, orderBy: string, { part, plan, builder }: Collection): void {
  const { element } = plan;
  const parts: Part[] = element.kind === "component" ? [...element.parts] : [];
  const target = element.kind === "reference" ? element.target : undefined;
  for (let entity = target; entity; entity = entity.parent)
    parts.push(...(builder.plan.stored.get(entity)?.allParts ?? []));
  const ownColumn: Column | undefined = attribute.element.kind === "basic" ? attribute.element.column : undefined;
  for (const term of orderBy.split(",")) {
    const words = term.trim().split(/\s+/);
    const descending = /^desc$/i.test(words.at(-1) ?? "");
    const name = /^(asc|desc|)$/i.test(words[0] ?? "") ? target && rootOf(target).uid[0] : words[0];
    const sorted = parts.map((each) => builder.built.get(each)?.attribute).find((each) => each?.sourceName === name);
    const column = sorted?.kind === "basic" ? sorted.column : ownColumn;
    if (column)
      attribute.orderBy.push({ property: sorted?.name ?? "", column: builder.columns.nameOf(column), descending });
    else {
      const message = `It is not sorted by "${term.trim()}", which is no simple column of its elements.`;
      builder.plan.journal.warn(part.holder, part.member.name, "invalid-order", message, 'Correct "orderBy".');
    }
  }
}
