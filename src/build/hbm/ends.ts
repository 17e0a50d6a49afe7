/** hbm.xml marks an inverse end and repeats its columns. JPA names the member that owns the association. */

import type { SecondaryTable } from "../../model/mapping/details.js";
import type { Attribute, CollectionAttribute, ToOneAttribute } from "../../model/mapping/mapping.js";
import { isRecord } from "../../support/collections.js";
import { columnsIn, makeReadOnly, parseSqlName, referTo, sameName, sameNames } from "./columns.js";
import {
  addFeatures,
  allAttributesOf,
  type End,
  type MappedClass,
  rootOf,
  type Scope,
  type Target,
} from "./reading.js";
import { attributeAt, referencedColumns } from "./targets.js";

/** An attribute that may own an association, by its path from the entity. */
interface Candidate {
  attribute: Attribute;
  path: string;
}

/** The attributes of an entity and of its embedded components, inherited ones too. */
function candidatesIn(mapped: MappedClass | undefined): Candidate[] {
  const within = (attributes: readonly Attribute[], prefix: string): Candidate[] =>
    attributes.flatMap((attribute) => {
      const path = prefix + attribute.name;
      return attribute.kind === "component" ? within(attribute.attributes, `${path}.`) : { attribute, path };
    });
  return within(allAttributesOf(mapped), "");
}

function isReferenceBack(attribute: Attribute, { owner, reading }: Scope): attribute is ToOneAttribute {
  if (!("target" in attribute) || attribute.mappedBy !== null) return false;
  const target = reading.classes.get(attribute.target);
  return target !== undefined && rootOf(target) === rootOf(owner);
}

export function pairEnd(end: End): void {
  const { attribute, node, target, join } = end;
  if (attribute.kind === "collection") {
    if (node.flag("inverse")) pairCollection(attribute, end);
    keepVersioned(attribute, end);
  } else if (join) pairSecondaryTable(join, attribute, end);
  else if (target) pairOneToOne(attribute, target, end);
}

/** JPA leaves an inverse end out of its owner's version, and hbm.xml does not. */
function keepVersioned(collection: CollectionAttribute, { node, scope }: End): void {
  const isVersioned = rootOf(scope.owner).entity.version !== null && node.flag("optimistic-lock") !== false;
  if (collection.mappedBy === null) return;
  if (isVersioned) {
    const spelling = "that an inverse collection counts for the version";
    addFeatures(collection, { ...node.feature({ kind: "versioned" }), spelling, minor: true });
  } else collection.features = collection.features?.filter(({ kind }) => kind !== "unversioned");
}

function pairOneToOne(attribute: ToOneAttribute, target: Target, { node, scope }: End): void {
  const referencedMember = node.peek("property-ref");
  const named =
    referencedMember === undefined || !target.mapped ? undefined : attributeAt(target.mapped, referencedMember);
  const group = target.mapped?.groups.get(referencedMember ?? "");
  const owning = candidatesIn(target.mapped).find(({ attribute: other }) => {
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
    referTo(attribute.columns, referencedColumns(group ?? (named && columnsIn(named)), node, target.className), node);
    makeReadOnly(attribute.columns);
    Object.assign(attribute, { kind: "many-to-one", referencedMember, foreignKey: { name: null, constrained: false } });
    addFeatures(attribute, node.feature({ kind: "not-found" }, "property-ref"));
  }
}

function pairCollection(collection: CollectionAttribute, { node, target, scope }: End): void {
  const { table, keyColumns } = collection;
  const owns = ({ attribute: other }: Candidate): boolean => {
    if (other.kind === "collection") {
      const { element } = other;
      if (!table || other === collection || other.mappedBy !== null || element.kind !== "many-to-many") return false;
      return sameName(table, other.table ?? undefined) && sameNames(keyColumns, element.columns);
    }
    if (!isReferenceBack(other, scope) || !sameNames(keyColumns, other.columns) || other.sharedKey === "joined")
      return false;
    return table ? sameName(table, other.columns[0]?.table) : !other.columns[0]?.table;
  };
  const candidates = candidatesIn(target?.mapped).filter(owns);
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
  else if (owning && "target" in owning.attribute) owning.attribute.foreignKey ??= collection.foreignKey;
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
  { reading }: Scope,
): string | undefined {
  if (!target || target.mapped) return undefined;
  const wanted = table ?? (keyColumns.length === 1 ? keyColumns[0] : undefined);
  return reading.java
    .annotated(target.className, table ? "JoinTable" : "JoinColumn")
    .find(
      ({ values }) =>
        isRecord(values) && typeof values.name === "string" && sameName(parseSqlName(values.name), wanted),
    )?.name;
}

/** An inverse `<join>` that holds only the way back of a one-to-one through a table needs no table in JPA. */
function pairSecondaryTable(secondary: SecondaryTable, reference: ToOneAttribute, { node, scope }: End): void {
  const owning = candidatesIn(scope.reading.classes.get(reference.target)).find(
    ({ attribute }) =>
      isReferenceBack(attribute, scope) &&
      sameNames(attribute.columns, secondary.keyColumns) &&
      attribute.columns.every(({ table, insertable }) => sameName(secondary.table, table) && insertable !== false),
  );
  if (!owning) return;
  const { entity } = scope.owner;
  entity.secondaryTables = entity.secondaryTables?.filter((each) => each !== secondary);
  Object.assign(reference, { kind: "one-to-one", mappedBy: owning.path, columns: [], optional: true });
  // Hibernate takes a column that two elements state from the first, and from a <key> it takes no unique constraint.
  const { name } = secondary.table;
  if (!columnsIn(owning.attribute).some(({ unique }) => unique)) return;
  const effect = `a schema that is made from the mapping has a unique constraint on ${name}, which the old one may lack`;
  addFeatures(reference, {
    ...node.hbmOnly(effect, "table"),
    spelling: `that an inverse <join> defines the key of ${name}`,
  });
}
