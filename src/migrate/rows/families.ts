/** What the values of a column are, whichever type a database gives them. */
import type { SchemaColumn, SqlTypeName } from "../../schema/schema.js";
import type { Dialect } from "../dialects/dialect.js";

export type Family =
  "boolean" | "number" | "text" | "bytes" | "date" | "time" | "timestamp" | "uuid" | "json" | "other";

const FAMILIES: Record<SqlTypeName, Family> = {
  boolean: "boolean",
  tinyint: "number",
  smallint: "number",
  integer: "number",
  bigint: "number",
  real: "number",
  double: "number",
  numeric: "number",
  char: "text",
  varchar: "text",
  text: "text",
  clob: "text",
  nclob: "text",
  enum: "text",
  binary: "bytes",
  varbinary: "bytes",
  bytes: "bytes",
  blob: "bytes",
  date: "date",
  time: "time",
  "time with time zone": "time",
  timestamp: "timestamp",
  "timestamp with time zone": "timestamp",
  uuid: "uuid",
  json: "json",
  inet: "other",
  unknown: "other",
};

const BITS: Partial<Record<SqlTypeName, bigint>> = { tinyint: 8n, smallint: 16n, integer: 32n, bigint: 64n };

export function familyOf({ type }: SchemaColumn): Family {
  return FAMILIES[type.name];
}

export function isInteger({ type }: SchemaColumn): boolean {
  return BITS[type.name] !== undefined;
}

export function isFloating({ type }: SchemaColumn): boolean {
  return type.name === "real" || type.name === "double";
}

/** The numbers that a column holds exactly: above `-limit - 1`, below `limit`, and with so many decimals. */
export function capacityOf(column: SchemaColumn): { limit: bigint; scale: number } | undefined {
  const bits = BITS[column.type.name];
  if (bits) return { limit: 1n << (bits - 1n), scale: 0 };
  const [precision = column.type.precision, scale = column.type.definition ? 0 : column.type.scale] =
    statedSizes(column);
  if (column.type.name !== "numeric" || precision === null) return undefined;
  return { limit: 10n ** BigInt(Math.max(precision - (scale ?? 0), 0)), scale: scale ?? 0 };
}

/** In characters or bytes. */
export function longestOf(column: SchemaColumn, dialect: Dialect): number {
  const { definition, length } = column.type;
  if (definition) return statedSizes(column)[0] ?? Number.POSITIVE_INFINITY;
  const isUnbounded = /^(text|bytea|oid|n?clob|blob|long\w+)\b|\(max\)/i.test(dialect.typeOf(column) ?? "");
  return isUnbounded || length === null ? Number.POSITIVE_INFINITY : length;
}

function statedSizes({ type }: SchemaColumn): number[] {
  return (
    /\(([\d, ]+)/
      .exec(type.definition ?? "")?.[1]
      ?.split(",")
      .map(Number) ?? []
  );
}

export function hasEnumType(column: SchemaColumn, dialect: Dialect): boolean {
  return /^enum\b/i.test(dialect.typeOf(column) ?? "");
}

export const PATTERNS = {
  number: "^[-+]?[0-9]+([.][0-9]+)?([eE][-+]?[0-9]+)?$",
  uuid: "^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$",
  date: "^[0-9]{4}-[0-9]{2}-[0-9]{2}$",
  time: "^[0-9]{2}:[0-9]{2}(:[0-9]{2})?$",
  timestamp: "^[0-9]{4}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}:[0-9]{2}:[0-9]{2}([.][0-9]{1,6})?Z?)?$",
} as const;
