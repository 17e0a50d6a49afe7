/** `@OneToMany`, `@ManyToMany` and `@ElementCollection`. */

import type { Column, Table } from "../../model/mapping/mapping.js";
import type { Annotation } from "../../rules/annotations/annotation.js";
import type { EntityPlan } from "../../rules/hierarchy/entity.js";
import { rootOf } from "../../rules/hierarchy/entity.js";
import type { CollectionPlan, Part, ValuePlan } from "../../rules/storage/plan.js";
import { targetOf } from "../../rules/storage/plan.js";
import type { CollectionFacts, ValueFacts } from "../facts.js";
import { hasPositions } from "../parts.js";
import { columnFrom, type Joins, joinsIn, joinsOn, type Reference, referenceTo, tableFrom } from "./columns.js";
import { type Reading, type Scope, settled } from "./reading.js";
import { associationOn, mappedByOf, owningEndAt } from "./references.js";
import { entityNameOf, tableNameOf } from "./tables.js";
import { basicOf, componentOf, inside } from "./values.js";

interface Collection {
  part: Part;
  plan: CollectionPlan;
  scope: Scope;
  reading: Reading;
}

type Stored = Pick<CollectionFacts, "table" | "key" | "element">;

export function collectionOf(part: Part, plan: CollectionPlan, scope: Scope, reading: Reading): CollectionFacts {
  const collection = { part, plan, scope, reading };
  const target = targetOf(part);
  const mappedBy = target ? mappedByOf(part, reading) : null;
  const facts: CollectionFacts = {
    kind: "collection",
    orderColumn: hasPositions(part, plan, reading.gathering.plan) ? orderColumnOf(collection) : null,
    mapKey: plan.key ? mapKeyOf(plan.key, collection) : null,
    ...(target ? entitiesOf(target, mappedBy, collection) : valuesOf(collection)),
  };
  if (!target) return facts;
  if (mappedBy !== null) facts.inverse = { mappedBy, owner: owningEndAt(mappedBy, part, target, reading) };
  const end = facts.inverse?.owner;
  // A plain column does not say what it refers to.
  if (end && "storage" in end && end.storage.kind === "basic")
    facts.key = ownerKey(joinsIn(undefined), part.member.name, collection);
  const mapKey = plan.key && reading.ofMember(part.member).get("MapKey");
  if (mapKey) facts.keyMember = mapKey.text("name") ?? rootOf(target).uid[0] ?? "";
  return facts;
}

function ownerKey(joins: Joins, stem: string, { part, scope, reading }: Collection): Reference {
  const naming = {
    byDefault: (referenced: string) => reading.names.foreignKey(stem, referenced),
    chosen: (annotated: string | undefined) => settled(part.member, "keyColumn", annotated),
  };
  return referenceTo(scope.entity, joins, naming, reading);
}

function ownTable(
  annotation: Annotation | undefined,
  byDefault: string,
  stem: string,
  collection: Collection,
): { table: Table; key: Reference } {
  const { part, reading } = collection;
  const name = reading.sqlName(settled(part.member, "table", annotation?.text("name")), byDefault);
  const key = ownerKey(joinsIn(annotation), stem, collection);
  for (const column of key.columns) column.nullable = false;
  return { table: tableFrom(annotation, name, reading), key };
}

function valuesOf(collection: Collection): Stored {
  const { part, plan, scope, reading } = collection;
  const { member } = part;
  const annotations = reading.ofMember(member);
  const owner = entityNameOf(scope.entity, reading);
  const annotated =
    scope.overrides.get(member.name)?.get("joinTable") ??
    annotations.get("CollectionTable") ??
    annotations.get("JoinTable");
  const stored = ownTable(annotated, reading.names.collectionTable(owner, member.name), owner, collection);
  if (plan.element.kind === "component") {
    return { ...stored, element: componentOf(plan.element, inside(scope, member.name, annotations, "value"), reading) };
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
  const { part, scope, reading } = collection;
  const { member } = part;
  const { plan } = reading.gathering;
  const annotations = reading.ofMember(member);
  const isOneToMany = plan.links.get(part)?.kind === "one-to-many";
  const inElements = { table: null, element: { kind: "one-to-many", target } } as const;
  if (mappedBy !== null) {
    const element: Stored["element"] = { kind: "many-to-many", target, join: { columns: [] } };
    return { table: null, key: { columns: [] }, element: isOneToMany ? inElements.element : element };
  }
  const override = scope.overrides.get(member.name);
  const hasKeyColumn = annotations.has("JoinColumn", "JoinColumns") && !annotations.has("JoinTable");
  if (isOneToMany && hasKeyColumn && settled(member, "table", undefined) === undefined) {
    const declared = ownerKey(joinsOn(annotations, "JoinColumn"), member.name, collection);
    return { ...inElements, key: override ? ownerKey(joinsIn(override), member.name, collection) : declared };
  }
  const annotated = override?.get("joinTable") ?? annotations.get("JoinTable");
  const byDefault = reading.names.joinTable(tableNameOf(scope.entity, reading).name, tableNameOf(target, reading).name);
  const stem = inverseEndOf(target, collection) ?? entityNameOf(scope.entity, reading);
  const stored = ownTable(annotated, byDefault, stem, collection);
  const { table } = stored;
  const isPlain = !table.schema && !table.catalog && !plan.options.naming;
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
  return { ...stored, element: { kind: "many-to-many", target, join: reference } };
}

/** The name of the target's member that is mapped by this one. */
function inverseEndOf(target: EntityPlan, { part, scope, reading }: Collection): string | undefined {
  const path = [...scope.members, part.member.name].join(".");
  for (let each: EntityPlan | undefined = target; each; each = each.parent) {
    const found = reading.gathering.plan.stored.get(each)?.parts.find((other) => {
      const back = other.storage.kind === "collection" ? targetOf(other) : undefined;
      return back && rootOf(back) === rootOf(scope.entity) && associationOn(other, reading)?.text("mappedBy") === path;
    });
    if (found) return found.member.name;
  }
  return undefined;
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

function mapKeyOf(key: ValuePlan, collection: Collection): ValueFacts {
  const { part, scope, reading } = collection;
  const { member } = part;
  const annotations = reading.ofMember(member);
  const byDefault = reading.names.mapKey(member.name);
  if (key.kind === "component") return componentOf(key, inside(scope, member.name, annotations, "key"), reading);
  if (key.kind === "reference") {
    const naming = { byDefault: () => byDefault, chosen: (name?: string) => settled(member, "indexColumn", name) };
    const reference = referenceTo(key.target, joinsOn(annotations, "MapKeyJoinColumn"), naming, reading);
    return { kind: "many-to-many", target: key.target, join: reference };
  }
  const annotation = annotations.get("MapKeyColumn");
  const column = indexColumn(annotation, byDefault, collection);
  // This annotation alone forbids null by default.
  if (annotation) column.nullable = annotation.flag("nullable") ?? false;
  return key.kind === "basic" ? basicOf(key, column, false, reading) : { kind: "stub", column };
}
