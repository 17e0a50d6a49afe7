/** Spells the mapping's tables, columns and value types as JPA does. */

import { LONGEST_VARCHAR } from "../../../model/capabilities/databases.js";
import { formatApplies, formatCan, type JpaTarget } from "../../../model/capabilities/formats.js";
import { hibernateHas } from "../../../model/capabilities/hibernate.js";
import type {
  JpaColumn,
  JpaColumnGroup,
  JpaConversion,
  JpaJoinColumn,
  JpaRemarks,
  JpaStorage,
  JpaTable,
} from "../../../model/jpa/storage.js";
import type { MemberDetails, ReferenceDetails } from "../../../model/mapping/details.js";
import { type Feature, featuresOf } from "../../../model/mapping/features.js";
import type {
  Attribute,
  BasicValue,
  CollectionAttribute,
  Column,
  ForeignKeyColumn,
  SqlName,
  Table,
  ToOneAttribute,
  ValueType,
} from "../../../model/mapping/mapping.js";
import type { ColumnGroup } from "../../../model/mapping/sql.js";
import type { Declarations } from "../declarations.js";

// Long enough to get each database's longest type from Hibernate, and the most that H2 takes from other providers.
const UNLIMITED_LENGTH = 1_000_000_000;
const UUID_BYTES = 16;
const NO_GROUPS: JpaColumnGroup[] = [];
const TEMPORAL = { date: "DATE", time: "TIME", timestamp: "TIMESTAMP" } as const;

const BOOLEAN_CONVERTERS: Map<string | null, string> = new Map([
  ["yes_no", "org.hibernate.type.YesNoConverter"],
  ["true_false", "org.hibernate.type.TrueFalseConverter"],
  ["numeric_boolean", "org.hibernate.type.NumericBooleanConverter"],
]);

const JDBC_TYPES: Map<string | null, string> = new Map([
  ["numeric_boolean", "TINYINT"],
  ["uuid-char", "CHAR"],
  ["uuid-binary", "BINARY"],
  ["nstring", "NVARCHAR"],
  ["ncharacter", "NCHAR"],
  ["ntext", "LONGNVARCHAR"],
  ["materialized_nclob", "NCLOB"],
  ["serializable", "VARBINARY"],
]);

export const NO_STORAGE: JpaStorage = { column: null, joinColumns: [], table: null };

export function delimited({ name, quoted }: SqlName): string {
  return quoted ? `"${name}"` : name;
}

export function tableOf(table: Table): JpaTable {
  return {
    name: delimited(table),
    schema: table.schema && delimited(table.schema),
    catalog: table.catalog ? delimited(table.catalog) : null,
    uniqueKeys: table.uniqueKeys?.map(groupOf) ?? NO_GROUPS,
    indexes: table.indexes?.map(groupOf) ?? NO_GROUPS,
    remarks: remarksOf(table),
  };
}

function groupOf({ name, columns }: ColumnGroup): JpaColumnGroup {
  return { name, columns: columns.map((column) => delimited(column) + (column.descending ? " DESC" : "")) };
}

function remarksOf(owner: { features?: Feature[] }): JpaRemarks | null {
  if (!owner.features) return null;
  const text = (kind: keyof JpaRemarks): string | null => featuresOf(owner, kind)[0]?.text ?? null;
  return {
    check: text("check"),
    comment: text("comment"),
    default: text("default"),
    read: text("read"),
    write: text("write"),
  };
}

export function columnOf(column: Column): JpaColumn {
  const { nullable, unique, length, precision, scale } = column;
  return {
    name: delimited(column),
    nullable,
    unique,
    length,
    precision,
    scale,
    insertable: column.insertable ?? true,
    updatable: column.updatable ?? true,
    definition: column.definition ?? null,
    table: column.table ? delimited(column.table) : null,
    remarks: remarksOf(column),
  };
}

export function valueColumnOf({ column, type }: BasicValue, target: JpaTarget): JpaColumn {
  const plain = columnOf(column);
  // A converted text cannot be a `<lob>`, so there its length has to be one that a varchar can have.
  const isVarchar = type.kind === "converted" && !hibernateHas(target.hibernate, "picksLongTypeByLength");
  if (type.large) return { ...plain, length: column.length ?? (isVarchar ? LONGEST_VARCHAR : UNLIMITED_LENGTH) };
  const isBinaryUuid =
    type.kind === "basic" && type.javaType === "java.util.UUID" && hibernateHas(target.hibernate, "padsUuids");
  return isBinaryUuid ? { ...plain, length: column.length ?? UUID_BYTES } : plain;
}

export function joinColumnsOf(
  columns: ForeignKeyColumn[],
  key: ReferenceDetails & MemberDetails = {},
): JpaJoinColumn[] {
  const formulas = key.features && featuresOf(key, "join-formula")[0]?.formulas;
  return columns.map((column, position) => ({
    name: delimited(column),
    references: columns.length > 1 || key.referencedMember ? delimited(column.references) : null,
    nullable: column.nullable,
    unique: column.unique,
    insertable: column.insertable ?? true,
    updatable: column.updatable ?? true,
    definition: column.definition ?? null,
    table: column.table ? delimited(column.table) : null,
    remarks: remarksOf(column),
    foreignKey: (position === 0 && key.foreignKey) || null,
    formula: formulas?.[position] ?? null,
  }));
}

export function valueTypesOf(attribute: Attribute): ValueType[] {
  if (attribute.kind !== "collection") return attribute.kind === "basic" ? [attribute.type] : [];
  return [attribute.mapKey, attribute.element].flatMap((value) => (value?.kind === "basic" ? [value.type] : []));
}

/** One of Hibernate's own types, such as `uuid-char`: JPA cannot name it, but can store the value without it. */
export function isRegisteredType({ kind, implementation }: ValueType): boolean {
  return kind === "custom" && /^[a-z][\w-]*$/.test(implementation ?? "");
}

export function converterOf(type: ValueType, target: JpaTarget): string | null {
  if (type.kind === "converted") return type.implementation;
  return (
    (type.kind === "custom" &&
      hibernateHas(target.hibernate, "ormBooleanConverters") &&
      BOOLEAN_CONVERTERS.get(type.implementation)) ||
    null
  );
}

/** Null where JPA's default is right. */
export function conversionOf({ type, lob }: BasicValue, target: JpaTarget): JpaConversion | null {
  const none: JpaConversion = { lob: false, temporal: null, enumerated: null, converter: null };
  const converter = converterOf(type, target);
  if (converter) return { ...none, converter };
  if (lob) return { ...none, lob };
  if (type.kind === "enum") return { ...none, enumerated: type.ordinal ? "ORDINAL" : "STRING" };
  if (type.javaType === "java.util.Date" || type.javaType === "java.util.Calendar") {
    return { ...none, temporal: TEMPORAL[type.temporal ?? "timestamp"] };
  }
  return type.large && !hibernateHas(target.hibernate, "picksLongTypeByLength") ? { ...none, lob: true } : null;
}

/** Where a format gives a collection's elements a converter or a column, such a column has to be an override. */
export function lacksElementColumn({ element }: CollectionAttribute, target: JpaTarget): boolean {
  if (element.kind !== "basic" || formatCan(target, "namesConvertedElements")) return false;
  return converterOf(element.type, target) !== null;
}

/** The columns of a map's key that is an entity. Hibernate forgets them once the map has an association override. */
export function entityKeyColumnsOf(attribute: Attribute): ForeignKeyColumn[] {
  return attribute.kind === "collection" && attribute.mapKey?.kind === "many-to-many" ? attribute.mapKey.columns : [];
}

/**
 * Hibernate 7's own XSD refuses a `<one-to-one>` with a join column. A unique `<many-to-one>` stores the same, but
 * cannot remove orphans.
 */
export function isPlainReference(attribute: ToOneAttribute, target: JpaTarget): boolean {
  const { kind, mappedBy, cascade, sharedKey } = attribute;
  if (sharedKey === "joined") return false;
  return (
    kind === "many-to-one" ||
    (!formatCan(target, "oneToOneColumns") && mappedBy === null && !cascade.includes("delete-orphan"))
  );
}

/** The part of an attribute that an override can replace; null where there is none. */
export function storageOf(attribute: Attribute, target: JpaTarget): JpaStorage | null {
  if (attribute.kind === "basic") {
    const onlyReads =
      featuresOf(attribute, "writes-discriminator")[0] && !formatApplies(target, "writes-discriminator", "basic");
    const column = valueColumnOf(attribute, target);
    return { ...NO_STORAGE, column: onlyReads ? { ...column, insertable: false, updatable: false } : column };
  }
  if (attribute.kind === "component" || attribute.mappedBy !== null) return null;
  if (attribute.kind === "collection") return collectionStorageOf(attribute);
  return { ...NO_STORAGE, joinColumns: joinColumnsOf(attribute.columns, attribute) };
}

function collectionStorageOf(collection: CollectionAttribute): JpaStorage {
  const { table, keyColumns, element } = collection;
  const joinColumns = joinColumnsOf(keyColumns, collection);
  if (!table) return { ...NO_STORAGE, joinColumns };
  const anyKeys = featuresOf(collection, "any").map(({ keyColumn }) => ({
    ...keyColumn,
    unique: false,
    precision: null,
    scale: null,
    references: keyColumn,
  }));
  const inverseJoinColumns =
    element.kind === "many-to-many" ? joinColumnsOf(element.columns, element) : joinColumnsOf(anyKeys);
  return {
    ...NO_STORAGE,
    table: { ...tableOf(table), joinColumns, inverseJoinColumns, unnamed: table.unnamed ?? false },
  };
}

/** The JDBC type that stands for one of Hibernate's own types; null where there is none. */
export function jdbcTypeOf({ kind, implementation }: ValueType): string | null {
  return (kind === "custom" && JDBC_TYPES.get(implementation)) || null;
}

/** References are lazy in hbm.xml, and eager in JPA unless it is told. */
export function isEager({ fetch, mappedBy, target }: ToOneAttribute, declarations: Declarations): boolean {
  return fetch ? fetch === "eager" : mappedBy !== null || !declarations.entities.get(target)?.entity.lazy;
}
