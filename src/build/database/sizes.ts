/** How much of a database's limits a column, a key and a row take up. */

import type { DatabaseLimits, KeyLimits, RowLimits } from "../../model/capabilities/databases.js";
import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { HibernateVersion } from "../../model/settings/settings.js";
import { idHolderOf } from "../../schema/declared.js";
import { inPrimaryKey, originOf } from "../../schema/lookups.js";
import type { DerivedColumn, DerivedTable } from "../../schema/provenance.js";
import { baseType } from "../sql-types.js";
import { groupedColumnsOf } from "./groups.js";
import { type Key, statedIndexOf } from "./questions.js";

const DEFAULT_LENGTH = 255;
const CHARACTER_BYTES = 4;
const DEFAULT_PRECISION = 38;
/** Beyond this, Hibernate picks a long type by itself. */
const LONGEST_VARCHAR_BYTES = 65_535;
/** What a long type counts among the declared sizes. */
const LONG_TYPE_BYTES = 12;
/** A row's header, its transaction and roll pointers, and the id that a table without a primary key gets. */
const PAGE_OVERHEAD = 26;

const FIXED_BYTES: Partial<Record<string, number>> = {
  boolean: 1,
  tinyint: 1,
  smallint: 2,
  integer: 4,
  real: 4,
  char: CHARACTER_BYTES,
  date: 3,
  time: 6,
  bigint: 8,
  double: 8,
  timestamp: 8,
  uuid: 16,
};

export interface Size {
  /** Infinite for text and bytes of any length. */
  readonly bytes: number;
  /** The bytes for each unit of its length; 0 where the size is fixed. */
  readonly unit: number;
}

/** The size that it has, or would have at this length. A converter's column is taken for text. */
export function sizeOf(stored: DerivedColumn, newLength?: number | null): Size {
  const {
    role,
    source: { value, column, foreignKey },
  } = originOf(stored);
  const type = value?.type;
  const base = type
    ? baseType(type)
    : role === "position"
      ? "integer"
      : role === "discriminator" || foreignKey
        ? "varchar"
        : "varbinary";
  const fixed =
    base === "numeric" ? Math.ceil(((column.precision ?? DEFAULT_PRECISION) * 4) / 9) + 1 : FIXED_BYTES[base];
  if (fixed) return { bytes: fixed, unit: 0 };
  const unit = base === "varbinary" ? 1 : CHARACTER_BYTES;
  const isLong = newLength === null || type?.large || base === "blob" || base === "clob" || base === "array";
  return { bytes: isLong ? Number.POSITIVE_INFINITY : (newLength ?? column.length ?? DEFAULT_LENGTH) * unit, unit };
}

/** Text or bytes that a long type can hold as well. */
export function canBeLong(stored: DerivedColumn): boolean {
  const type = stored.source.value?.type;
  if (!type || type.large || stored.source.column.unique || statedIndexOf(stored.source.provenance)) return false;
  if (idHolderOf(stored)) return false;
  if (type.kind === "converted") return stored.source.column.length !== null;
  return type.kind === "basic" && (type.javaType === "java.lang.String" || type.javaType === "byte[]");
}

export function keysOf(table: DerivedTable): Key[] {
  const { columns } = table;
  const { attribute } = table.source.provenance;
  const keys: Key[] = [];
  if (attribute?.kind === "collection" && attribute.container === "set") {
    if (!columns.some((stored) => stored.source.value?.type.large)) keys.push({ table, columns, kind: "set" });
  } else keys.push({ table, columns: columns.filter((column) => inPrimaryKey(column, table)), kind: "primary" });
  for (const stored of columns) {
    const isIndexed =
      stored.source.column.unique ||
      idHolderOf(stored) ||
      (stored.source.provenance.attribute?.kind === "basic" && statedIndexOf(stored.source.provenance));
    if (isIndexed) keys.push({ table, columns: [stored], kind: "unique" });
  }
  for (const grouped of groupedColumnsOf(table)) keys.push({ table, columns: grouped, kind: "unique" });
  return keys;
}

/** The size that it has in a key of this database, or would have at this length. */
export function sizeInKey(stored: DerivedColumn, limits: KeyLimits, newLength?: number): Size {
  const size = sizeOf(stored, newLength);
  if (size.unit === 0) return size;
  const length = size.bytes / size.unit;
  const unit = size.unit === 1 ? 1 : limits.characterBytes;
  return { bytes: length > limits.longest ? Number.POSITIVE_INFINITY : Math.min(length * unit, limits.longest), unit };
}

export function bytesOf(columns: readonly DerivedColumn[], limits: KeyLimits): number {
  return columns.reduce((sum, stored) => sum + sizeInKey(stored, limits).bytes, 0);
}

export function mostBytesOf({ kind }: Key, limits: KeyLimits): number {
  return kind === "unique" ? limits.bytes : limits.primaryBytes;
}

export function refusersOf(key: Key, databases: readonly DatabaseLimits[]): DatabaseLimits[] {
  const { columns } = key;
  return databases.filter(
    ({ key: most }) => most && (bytesOf(columns, most) > mostBytesOf(key, most) || columns.length > most.columns),
  );
}

/** One of the limits on a row. */
export interface Budget {
  readonly bytes: number;
  readonly costOf: (size: Size) => number;
}

export function budgetsOf(row: RowLimits, hibernate: HibernateVersion): Budget[] {
  const isLong = (bytes: number): boolean =>
    bytes === Number.POSITIVE_INFINITY ||
    (bytes > LONGEST_VARCHAR_BYTES && hibernateHas(hibernate, "picksLongTypeByLength"));
  // Each column also has a bit that says whether it is null.
  return [
    {
      bytes: row.declaredBytes - 1,
      costOf: ({ bytes, unit }) => 1 / 8 + (isLong(bytes) ? LONG_TYPE_BYTES : bytes + (unit && 2)),
    },
    {
      bytes: row.pageBytes - PAGE_OVERHEAD,
      costOf: ({ bytes, unit }) =>
        1 / 8 + (unit === 0 ? bytes : 1 + (bytes > row.inPageBytes ? row.pointerBytes : bytes)),
    },
  ];
}

export function excessOf(sizes: readonly Size[], { bytes, costOf }: Budget): number {
  return sizes.reduce((sum, size) => sum + costOf(size), 0) - bytes;
}

/** Most tables are too small to come near any limit on rows, and need no closer look. */
export function isSmall({ columns }: DerivedTable): boolean {
  return columns.length <= 30 && columns.every(({ source }) => (source.column.length ?? 0) <= DEFAULT_LENGTH * 2);
}

export function labelsOf(databases: readonly DatabaseLimits[]): string {
  return databases
    .map(({ label }) => label)
    .join(", ")
    .replace(/, (?!.*, )/, " and ");
}
