/** `@OneToMany`, `@ManyToMany` and `@ElementCollection`. */

import type { Attribute, CollectionAttribute, Column } from "../../model/mapping/mapping.js";
import type { Annotation } from "../../rules/annotations/annotation.js";
import type { EntityPlan } from "../../rules/hierarchy/entity.js";
import { rootOf } from "../../rules/hierarchy/entity.js";
import type { CollectionPlan, Part, ValuePlan } from "../../rules/storage/plan.js";
import { targetOf } from "../../rules/storage/plan.js";
import { collectionFacts } from "../collection-facts.js";
import { columnFrom, type Joins, joinsIn, joinsOn, type Reference, referenceTo, tableFrom } from "./columns.js";
import { attributeAt, follow, type Reading, type Spot, settled } from "./reading.js";
import { associationOn, findReferencedMember, mappedByOf, withOwningEnd } from "./references.js";
import { entityNameOf, tableNameOf } from "./tables.js";
import { basicOf, componentOf, inside } from "./values.js";

interface Collection {
  part: Part;
  plan: CollectionPlan;
  spot: Spot;
  reading: Reading;
}

type Stored = Pick<CollectionAttribute, "table" | "keyColumns" | "element" | "foreignKey" | "referencedMember">;

export function collectionOf(part: Part, plan: CollectionPlan, spot: Spot, reading: Reading): CollectionAttribute {
  const collection = { part, plan, spot, reading };
  const target = targetOf(part);
  const mappedBy = target ? mappedByOf(part, reading) : null;
  const facts = collectionFacts(part, plan, mappedBy, reading.builder);
  const attribute: CollectionAttribute = {
    ...reading.builder.java.describe(part),
    ...facts,
    orderColumn: ["set", "bag", "map"].includes(facts.container) ? null : orderColumnOf(collection),
    mapKey: plan.key ? mapKeyOf(plan.key, collection) : null,
    ...(target ? entitiesOf(target, mappedBy, collection) : valuesOf(collection)),
  };
  findReferencedMember(attribute, spot.entity, reading);
  if (target && mappedBy !== null) withOwningEnd(part, target, mappedBy, reading, (owner) => mirror(attribute, owner));
  if (target && plan.key) keyByMember(attribute, target, collection);
  if (part.member.stated.values.orderBy !== undefined) reading.later.push(() => sortOnLoading(attribute, collection));
  return attribute;
}

function ownerKey(joins: Joins, stem: string, { part, spot, reading }: Collection): Omit<Stored, "table" | "element"> {
  const naming = {
    byDefault: (referenced: string) => reading.names.foreignKey(stem, referenced),
    chosen: (annotated: string | undefined) => settled(part.member, "keyColumn", annotated),
  };
  const { columns, ...details } = referenceTo(spot.entity, joins, naming, reading);
  return { keyColumns: columns, ...details };
}

function ownTable(
  annotation: Annotation | undefined,
  byDefault: string,
  stem: string,
  collection: Collection,
): Omit<Stored, "element"> {
  const { part, reading } = collection;
  const name = reading.sqlName(settled(part.member, "table", annotation?.text("name")), byDefault);
  const key = ownerKey(joinsIn(annotation), stem, collection);
  for (const column of key.keyColumns) column.nullable = false;
  return { table: tableFrom(annotation, name, reading), ...key };
}

function valuesOf(collection: Collection): Stored {
  const { part, plan, spot, reading } = collection;
  const { member } = part;
  const annotations = reading.ofMember(member);
  const owner = entityNameOf(spot.entity, reading);
  const annotated =
    spot.overrides.get(member.name)?.get("joinTable") ??
    annotations.get("CollectionTable") ??
    annotations.get("JoinTable");
  const stored = ownTable(annotated, reading.names.collectionTable(owner, member.name), owner, collection);
  if (plan.element.kind === "component") {
    return { ...stored, element: componentOf(plan.element, inside(spot, member.name, annotations, "value"), reading) };
  }
  const annotation = annotations.get("Column");
  const column = columnFrom(
    annotation,
    reading.sqlName(settled(member, "column", annotation?.text("name")), member.name),
    member,
  );
  if (plan.element.kind !== "basic") return { ...stored, element: { kind: "stub", column } };
  return { ...stored, element: basicOf(plan.element, column, annotations.get("Lob") !== undefined, reading) };
}

function entitiesOf(target: EntityPlan, mappedBy: string | null, collection: Collection): Stored {
  const { part, spot, reading } = collection;
  const { member } = part;
  const { plan, java } = reading.builder;
  const annotations = reading.ofMember(member);
  const className = java.classes.of(target.type);
  const isOneToMany = plan.links.get(part)?.kind === "one-to-many";
  const inElements = { table: null, element: { kind: "one-to-many", target: className } } as const;
  if (mappedBy !== null) {
    const element: Stored["element"] = { kind: "many-to-many", target: className, columns: [] };
    return isOneToMany ? { ...inElements, keyColumns: [] } : { table: null, keyColumns: [], element };
  }
  const override = spot.overrides.get(member.name);
  const hasKeyColumn = annotations.has("JoinColumn", "JoinColumns") && !annotations.has("JoinTable");
  if (isOneToMany && hasKeyColumn && settled(member, "table", undefined) === undefined) {
    const declared = ownerKey(joinsOn(annotations, "JoinColumn"), member.name, collection);
    return { ...inElements, ...(override ? ownerKey(joinsIn(override), member.name, collection) : declared) };
  }
  const annotated = override?.get("joinTable") ?? annotations.get("JoinTable");
  const byDefault = reading.names.joinTable(tableNameOf(spot.entity, reading).name, tableNameOf(target, reading).name);
  const stem = inverseEndOf(target, collection) ?? entityNameOf(spot.entity, reading);
  const stored = ownTable(annotated, byDefault, stem, collection);
  const { table } = stored;
  const isPlain = table && !table.schema && !table.catalog && !plan.options.naming;
  if (isPlain && settled(member, "table", annotated?.text("name")) === undefined) table.unnamed = true;
  const naming = {
    byDefault: (referenced: string) => reading.names.foreignKey(member.name, referenced),
    chosen: (name: string | undefined) => settled(member, "column", name),
  };
  const reference: Reference = referenceTo(
    target,
    joinsIn(annotated, "inverseJoinColumns", "inverseForeignKey"),
    naming,
    reading,
  );
  for (const column of reference.columns) {
    column.nullable = false;
    column.unique ||= isOneToMany && reference.columns.length === 1;
  }
  const element: Stored["element"] = { kind: "many-to-many", target: className, ...reference };
  findReferencedMember(element, target, reading);
  return { ...stored, element };
}

/** The name of the target's member that is mapped by this one. */
function inverseEndOf(target: EntityPlan, { part, spot, reading }: Collection): string | undefined {
  const path = [...spot.members, part.member.name].join(".");
  for (let each: EntityPlan | undefined = target; each; each = each.parent) {
    const found = reading.builder.plan.stored.get(each)?.parts.find((other) => {
      const back = other.storage.kind === "collection" ? targetOf(other) : undefined;
      return back && rootOf(back) === rootOf(spot.entity) && associationOn(other, reading)?.text("mappedBy") === path;
    });
    if (found) return found.member.name;
  }
  return undefined;
}

/** An inverse end repeats the table and columns of the owning end. */
function mirror(attribute: CollectionAttribute, owner: Attribute): void {
  if (owner.kind === "many-to-one" || owner.kind === "one-to-one") {
    attribute.keyColumns = owner.columns;
    if (owner.referencedMember) attribute.referencedMember = owner.referencedMember;
  }
  if (owner.kind !== "collection" || owner.element.kind !== "many-to-many") return;
  attribute.table = owner.table;
  attribute.keyColumns = owner.element.columns;
  attribute.element = {
    kind: "many-to-many",
    target: "target" in attribute.element ? attribute.element.target : "",
    columns: owner.keyColumns,
  };
}

function indexColumn(annotation: Annotation | undefined, byDefault: string, { part, reading }: Collection): Column {
  return columnFrom(
    annotation,
    reading.sqlName(settled(part.member, "indexColumn", annotation?.text("name")), byDefault),
  );
}

function orderColumnOf(collection: Collection): Column {
  const { part, reading } = collection;
  return indexColumn(
    reading.ofMember(part.member).get("OrderColumn"),
    reading.names.position(part.member.name),
    collection,
  );
}

function mapKeyOf(key: ValuePlan, collection: Collection): CollectionAttribute["mapKey"] {
  const { part, spot, reading } = collection;
  const { member } = part;
  const annotations = reading.ofMember(member);
  const byDefault = reading.names.mapKey(member.name);
  if (key.kind === "component") return componentOf(key, inside(spot, member.name, annotations, "key"), reading);
  if (key.kind === "reference") {
    const naming = { byDefault: () => byDefault, chosen: (name?: string) => settled(member, "indexColumn", name) };
    const reference = referenceTo(key.target, joinsOn(annotations, "MapKeyJoinColumn"), naming, reading);
    return { kind: "many-to-many", target: reading.builder.java.classes.of(key.target.type), ...reference };
  }
  const annotation = annotations.get("MapKeyColumn");
  const column = indexColumn(annotation, byDefault, collection);
  // This annotation alone forbids null by default.
  if (annotation) column.nullable = annotation.flag("nullable") ?? false;
  return key.kind === "basic" ? basicOf(key, column, false, reading) : { kind: "stub", column };
}

/** With `@MapKey` the keys are a member of the elements, and have that member's columns. */
function keyByMember(attribute: CollectionAttribute, target: EntityPlan, { part, reading }: Collection): void {
  const annotation = reading.ofMember(part.member).get("MapKey");
  if (!annotation) return;
  const path = annotation.text("name") ?? rootOf(target).uid[0] ?? "";
  attribute.keyMember = path;
  reading.later.push(() => {
    const key = attributeAt(target, path, reading);
    if (key?.kind === "basic") attribute.mapKey = { kind: "basic", type: key.type, column: key.column };
    if (key?.kind === "many-to-one")
      attribute.mapKey = { kind: "many-to-many", target: key.target, columns: key.columns };
  });
}

function sortOnLoading(attribute: CollectionAttribute, { part, reading }: Collection): void {
  const { element } = attribute;
  const { plan, columns } = reading.builder;
  const target = targetOf(part);
  for (const term of (part.member.stated.values.orderBy ?? "").split(",")) {
    const [, written = "", direction = ""] = /^(.*?)\s*(?:\b(asc|desc))?$/is.exec(term.trim()) ?? [];
    const path = written || (target && rootOf(target).uid[0]) || "";
    const sorted = target
      ? attributeAt(target, path, reading)
      : element.kind === "component"
        ? follow(element.attributes, path)
        : element;
    const column = sorted && ("column" in sorted ? sorted.column : "columns" in sorted ? sorted.columns[0] : undefined);
    const descending = direction.toLowerCase() === "desc";
    if (column)
      attribute.orderBy.push({
        property: element.kind === "basic" ? "" : path,
        column: columns.nameOf(column),
        descending,
      });
    else {
      const message = `It is not sorted by "${term.trim()}", which is no column of its elements.`;
      plan.journal.warn(part.holder, part.member.name, "invalid-order", message, "Correct @OrderBy.");
    }
  }
}
