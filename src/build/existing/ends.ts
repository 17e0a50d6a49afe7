/** hbm.xml marks an inverse end and repeats its columns. JPA names the member that owns the association. */

import type { SecondaryTable } from "../../model/mapping/details.js";
import type { Attribute, CollectionAttribute, ToOneAttribute } from "../../model/mapping/mapping.js";
import { ownAttributes } from "../../model/mapping/walk.js";
import { isRecord } from "../../support/collections.js";
import { columnsIn, makeReadOnly, referTo, sameName, sameNames, sqlName } from "./columns.js";
import { addFeatures, lineageOf, type MappedClass, rootOf, type Scope } from "./conversion.js";
import type { HbmNode } from "./node.js";
import { attributeAt, type Target } from "./targets.js";

interface End {
  attribute: Attribute;
  path: string;
}

/** The attributes of an entity and of its embedded components, inherited ones too. */
function endsOf(mapped: MappedClass | undefined): End[] {
  const within = (attributes: readonly Attribute[], prefix: string): End[] =>
    attributes.flatMap((attribute) => {
      const path = prefix + attribute.name;
      return attribute.kind === "component" ? within(attribute.attributes, `${path}.`) : { attribute, path };
    });
  return (mapped ? lineageOf(mapped) : []).flatMap(({ entity }) => within(ownAttributes(entity), ""));
}

function leadsTo(className: string, { owner, conversion }: Scope): boolean {
  const target = conversion.classes.get(className);
  return target !== undefined && rootOf(target) === rootOf(owner);
}

function isReferenceBack(attribute: Attribute, scope: Scope): attribute is ToOneAttribute {
  return (
    (attribute.kind === "many-to-one" || attribute.kind === "one-to-one") &&
    attribute.mappedBy === null &&
    leadsTo(attribute.target, scope)
  );
}

export function pairOneToOne(
  attribute: ToOneAttribute,
  referencedMember: string | undefined,
  node: HbmNode,
  target: Target,
  scope: Scope,
): void {
  const named =
    referencedMember === undefined || !target.mapped ? undefined : attributeAt(target.mapped, referencedMember);
  const group = target.mapped?.groups.get(referencedMember ?? "");
  const owning = endsOf(target.mapped).find(({ attribute: other }) => {
    if (!isReferenceBack(other, scope)) return false;
    if (referencedMember === undefined) return other.sharedKey !== undefined && !other.optional;
    return other === named || (group !== undefined && sameNames(group, other.columns));
  });
  const mappedBy = owning?.path ?? (target.mapped ? undefined : referencedMember);
  if (mappedBy !== undefined) {
    Object.assign(attribute, { mappedBy, columns: [], optional: true, sharedKey: undefined, foreignKey: undefined });
    if (owning?.attribute.kind === "many-to-one" && owning.attribute.columns.every(({ unique }) => unique))
      owning.attribute.kind = "one-to-one";
  } else if (referencedMember !== undefined) {
    // Its own key matches a plain column of the target.
    const key = group ?? (named ? columnsIn(named) : []);
    if (key.length === 0)
      throw node.invalid(`${node.spell("property-ref")} names no stored member of ${target.className}.`);
    referTo(attribute.columns, key, node);
    makeReadOnly(attribute.columns);
    Object.assign(attribute, { kind: "many-to-one", referencedMember, foreignKey: { name: null, constrained: false } });
    addFeatures(attribute, node.feature({ kind: "not-found" }, "property-ref"));
  }
}

export function pairCollection(
  collection: CollectionAttribute,
  node: HbmNode,
  target: Target | undefined,
  scope: Scope,
): void {
  const { table, keyColumns } = collection;
  const owns = ({ attribute: other }: End): boolean => {
    if (other.kind === "collection") {
      const { element } = other;
      if (!table || other === collection || other.mappedBy !== null || element.kind !== "many-to-many") return false;
      return sameName(table, other.table ?? undefined) && sameNames(keyColumns, element.columns);
    }
    if (!isReferenceBack(other, scope) || !sameNames(keyColumns, other.columns) || other.sharedKey === "joined")
      return false;
    return table ? sameName(table, other.columns[0]?.table) : !other.columns[0]?.table;
  };
  const candidates = endsOf(target?.mapped).filter(owns);
  const writer = candidates.find(({ attribute }) =>
    columnsIn(attribute).every(({ insertable }) => insertable !== false),
  );
  const owning = writer ?? candidates[0];
  collection.mappedBy = owning?.path ?? annotatedOwner(collection, target, scope) ?? null;
  if (collection.mappedBy === null) {
    makeReadOnly(keyColumns);
    if (table)
      addFeatures(
        collection,
        node.hbmOnly("this end writes the table too: no member of the other class does", "inverse"),
      );
  } else if (table && owning && owning.attribute.kind !== "collection") {
    collection.element = { kind: "one-to-many", target: target?.className ?? "" };
  } else if (owning?.attribute.kind === "collection") shareTable(collection, owning.attribute);
  else if (owning && owning.attribute.kind !== "basic" && owning.attribute.kind !== "component") {
    owning.attribute.foreignKey ??= collection.foreignKey;
  }
}

/** Only the owning end describes the table in JPA. */
function shareTable(inverse: CollectionAttribute, owning: CollectionAttribute): void {
  const [from, to] = [inverse.table, owning.table];
  if (!from || !to) return;
  for (const field of ["indexes", "uniqueKeys"] as const) {
    const added =
      from[field]?.filter(({ name }) => name === null || !to[field]?.some((other) => other.name === name)) ?? [];
    if (added[0]) to[field] = [...(to[field] ?? []), ...added];
  }
  addFeatures(to, ...(from.features ?? []));
  if (owning.element.kind === "many-to-many") owning.element.foreignKey ??= inverse.foreignKey;
  if (inverse.element.kind === "many-to-many") owning.foreignKey ??= inverse.element.foreignKey;
}

/** The member of an annotated class that names this collection's table or key column. */
function annotatedOwner(
  { table, keyColumns }: CollectionAttribute,
  target: Target | undefined,
  { conversion }: Scope,
): string | undefined {
  if (!target || target.mapped) return undefined;
  const wanted = table ?? (keyColumns.length === 1 ? keyColumns[0] : undefined);
  return conversion.java
    .annotated(target.className, table ? "JoinTable" : "JoinColumn")
    .find(({ values }) => isRecord(values) && typeof values.name === "string" && sameName(sqlName(values.name), wanted))
    ?.name;
}

/** An inverse `<join>` that holds only the way back of a one-to-one through a table needs no table in JPA. */
export function pairSecondaryTable(secondary: SecondaryTable, attributes: readonly Attribute[], scope: Scope): void {
  const [reference, other] = attributes;
  if (other || reference?.kind !== "many-to-one") return;
  const owning = endsOf(scope.conversion.classes.get(reference.target)).find(
    ({ attribute }) =>
      isReferenceBack(attribute, scope) &&
      sameNames(attribute.columns, secondary.keyColumns) &&
      attribute.columns.every(({ table, insertable }) => sameName(secondary.table, table) && insertable !== false),
  );
  if (!owning) return;
  const { entity } = scope.owner;
  entity.secondaryTables = entity.secondaryTables?.filter((each) => each !== secondary);
  Object.assign(reference, { kind: "one-to-one", mappedBy: owning.path, columns: [], optional: true });
}
