/** What a class's element says beside its id: its tables, discriminator, version and members. */

import { FEATURES } from "../../model/capabilities/features.js";
import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { SecondaryTable } from "../../model/mapping/details.js";
import { featuresOf } from "../../model/mapping/features.js";
import type { Attribute, Entity } from "../../model/mapping/mapping.js";
import type { ForeignKeyColumn, Table } from "../../model/mapping/sql.js";
import { groupBy } from "../../support/collections.js";
import { attributesIn, closed, propertyOf } from "./attributes.js";
import {
  asForeignKey,
  columnsIn,
  DEFAULT_LENGTH,
  foreignKeyOf,
  makeReadOnly,
  nameOf,
  PLAIN_NAME,
  parseSqlName,
  referTo,
  sameName,
  sameNames,
  selectablesOf,
  tableOf,
} from "./columns.js";
import { customSqlOf, restrictionsOf } from "./members.js";
import type { HbmNode } from "./node.js";
import { addFeatures, type HbmReading, type MappedClass, rootOf, type Scope, tableHolding } from "./reading.js";
import { DISCRIMINATOR_TYPES } from "./references.js";
import { applyMemberSettings } from "./settings.js";
import { javaTypeNamed } from "./value-types.js";

/** JPA has one integer type for a discriminator. */
const OTHER_INTEGERS: ReadonlyMap<string | undefined, string> = new Map([
  ["java.lang.Long", "bigint"],
  ["java.lang.Short", "smallint"],
  ["java.lang.Byte", "tinyint"],
]);

export function scopeOf(owner: MappedClass, reading: HbmReading): Scope {
  const table = tableHolding(owner);
  const updatable = rootOf(owner).node.flag("mutable") !== false;
  return { reading, owner, className: owner.entity.className, path: [], table, insertable: true, updatable };
}

/** The primary key of a joined subclass's or a secondary table. */
export function joinedKeyOf(node: HbmNode, owner: MappedClass, scope: Scope): ForeignKeyColumn[] {
  const key = scope.reading.keyOf(owner);
  const keyNode = node.requiredChild("key");
  const columns = asForeignKey(selectablesOf(keyNode, key, { ...scope, isKey: true, updatable: true }));
  keyNode.ignore("update");
  referTo(columns, key, keyNode);
  return columns;
}

export function fillEntity(mapped: MappedClass, reading: HbmReading): void {
  const { node, entity } = mapped;
  const scope = scopeOf(mapped, reading);
  if (node.tag === "joined-subclass") Object.assign(entity, foreignKeyOf(node.requiredChild("key")));
  if (!mapped.parent) {
    addDiscriminator(mapped, scope);
    addVersion(mapped, scope);
  }
  entity.attributes = withoutRepeats(attributesIn(node, scope, entity.skipped), entity);
  for (const join of node.children("join")) addSecondaryTable(join, scope);
  const value = node.attribute("discriminator-value") ?? node.peek("entity-name") ?? entity.className;
  const root = rootOf(mapped).entity;
  shareDiscriminator(mapped);
  const needsValue = node.peek("discriminator-value") !== undefined || !root.discriminatorType;
  if ((root.discriminator || featuresOf(root, "discriminator-formula")[0]) && needsValue)
    entity.discriminatorValue = value;

  const cache = mapped.parent ? undefined : node.child("cache", "jcs-cache");
  if (cache) {
    entity.cacheable = true;
    const usage =
      cache.choice("usage", ["read-only", "read-write", "nonstrict-read-write", "transactional"]) ?? "read-write";
    addFeatures(entity, cache.feature({ kind: "cache", usage, region: cache.attribute("region") ?? null }));
  }
  addFeatures(entity, ...restrictionsOf(node, false), ...customSqlOf(node));
  if (!scope.updatable && !mapped.parent) addFeatures(entity, node.feature({ kind: "immutable" }, "mutable"));
  addAbstractness(mapped);
}

/** hbm.xml may list a member again, read-only: beside its composite id, or in a `<properties>`. JPA declares it once. */
function withoutRepeats(attributes: Attribute[], { id }: Entity): Attribute[] {
  const writes = (attribute: Attribute): boolean =>
    ("cascade" in attribute && attribute.cascade.length > 0) ||
    columnsIn(attribute).some(({ insertable, updatable }) => insertable !== false || updatable !== false);
  const all = groupBy([...(id?.kind === "composite" ? id.attributes : []), ...attributes], ({ name }) => name);
  return attributes.filter((attribute) => {
    const alike = all.get(attribute.name)?.filter((other) => sameNames(columnsIn(other), columnsIn(attribute))) ?? [];
    return writes(attribute) || (alike.find(writes) ?? alike[0]) === attribute;
  });
}

/** JPA always writes the discriminator, so a member that hbm.xml leaves its column to needs more than JPA. */
function shareDiscriminator(mapped: MappedClass): void {
  const { node, entity: root } = rootOf(mapped);
  const [{ discriminator }, [stated]] = [root, node.peekChildren("discriminator")];
  if (!discriminator || !stated) return;
  for (const attribute of mapped.entity.attributes) {
    const shared = columnsIn(attribute).filter((column) => !column.table && sameName(column, discriminator));
    const writes = shared.some(({ insertable, updatable }) => insertable !== false || updatable !== false);
    if (!writes || stated.flag("insert") !== false) makeReadOnly(shared);
    else if (attribute.kind === "basic") {
      const { nullable, length, definition } = discriminator;
      Object.assign(attribute.column, { nullable, length, definition });
      discriminator.insertable = false;
      addFeatures(attribute, stated.feature({ kind: "writes-discriminator" }, "insert"));
    } else {
      makeReadOnly(shared);
      addFeatures(attribute, stated.hbmOnly(FEATURES["writes-discriminator"].effect, "insert"));
    }
  }
}

/** In a table for each class, JPA leaves out the tables of the classes that are abstract in Java. */
function addAbstractness({ node, entity }: MappedClass): void {
  const isStated = node.flag("abstract") ?? false;
  if (entity.inheritance !== "table-per-class" || isStated === entity.abstract) return;
  if (isStated) addFeatures(entity, node.feature({ kind: "abstract" }, "abstract"));
  else
    addFeatures(entity, {
      ...node.hbmOnly("its table, which can have no rows, is not mapped"),
      spelling: "a table for an abstract class",
    });
}

function addDiscriminator({ node: parent, entity }: MappedClass, scope: Scope): void {
  const node = parent.child("discriminator");
  if (!node) {
    if (entity.inheritance === "single-table")
      throw parent.invalid(`${parent.spell()} has a <subclass>, and no <discriminator>.`);
    return;
  }
  entity.inheritance ??= "single-table";
  const [first] = selectablesOf(node, [parseSqlName("class")], { ...scope, isKey: true, updatable: true });
  const javaType = javaTypeNamed(node.attribute("type") ?? "string");
  const type = DISCRIMINATOR_TYPES.get(javaType);
  if (type === "char" || type === "integer") entity.discriminatorType = type;
  if (!type) addFeatures(entity, node.hbmOnly("its values are read and written as text", "type"));
  if (node.flag("force")) addFeatures(entity, node.feature({ kind: "forced-discriminator" }, "force"));
  if (node.peek("not-null") === "false")
    addFeatures(entity, node.hbmOnly("a schema that is made from the mapping has it not null", "not-null"));
  node.ignore("insert");
  if (first?.formula?.kind === "formula" && !PLAIN_NAME.test(first.formula.sql)) {
    addFeatures(entity, {
      ...first.formula,
      kind: "discriminator-formula",
      spelling: "a <discriminator> that is a formula",
    });
  } else if (first) {
    const { column } = first;
    const definition = column.definition ?? OTHER_INTEGERS.get(javaType);
    const isWideChar = type === "char" && !hibernateHas(scope.reading.hibernate, "picksLongTypeByLength");
    entity.discriminator = {
      ...column,
      length: column.length ?? (isWideChar ? DEFAULT_LENGTH : null),
      ...(definition && { definition }),
    };
  }
}

function addVersion({ node: parent, entity }: MappedClass, scope: Scope): void {
  const node = parent.child("version", "timestamp");
  if (!node) return;
  if (["null", "undefined"].includes(node.peek("unsaved-value") ?? "")) node.ignore("unsaved-value");
  applyMemberSettings(node, scope);
  entity.version = closed(propertyOf(node, { ...scope, updatable: true, required: true }), node);
}

function addSecondaryTable(node: HbmNode, scope: Scope): void {
  const { entity } = scope.owner;
  const table: Table = tableOf(node, node.required("table"));
  const isInverse = node.flag("inverse") ?? false;
  const inner: Scope = {
    ...scope,
    table,
    secondary: nameOf(table),
    insertable: !isInverse,
    updatable: scope.updatable && !isInverse,
  };
  const keyColumns = joinedKeyOf(node, scope.owner, { ...scope, table });
  const secondary: SecondaryTable = { table, keyColumns, ...foreignKeyOf(node.requiredChild("key")) };
  const attributes = attributesIn(node, inner, entity.skipped);
  const [attribute, other] = attributes;
  if (isInverse && !other && attribute?.kind === "many-to-one")
    scope.reading.ends.push({ attribute, node, scope, target: undefined, join: secondary });
  const isNeverEmpty = attributes.flatMap(columnsIn).some(({ nullable }) => !nullable);
  if (isInverse) addFeatures(secondary, node.feature({ kind: "inverse-row" }, "inverse"));
  if (!node.flag("optional")) {
    addFeatures(secondary, {
      ...node.feature({ kind: "required-row" }),
      spelling: "that a <join> is not optional",
      ...(isNeverEmpty && { minor: true }),
    });
  }
  entity.attributes.push(...attributes);
  entity.secondaryTables = [...(entity.secondaryTables ?? []), secondary];
}
