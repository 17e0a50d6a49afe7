import type { Column, ValueType } from "../model/mapping/mapping.js";

const BY_SQL_TYPE = {
  boolean: "boolean Boolean",
  tinyint: "byte Byte",
  smallint: "short Short",
  integer: "int Integer Year",
  bigint: "long Long",
  real: "float Float",
  double: "double Double",
  char: "char Character",
  numeric: "BigDecimal BigInteger Duration",
  date: "LocalDate Date",
  time: "LocalTime OffsetTime Time",
  timestamp: "Instant LocalDateTime OffsetDateTime ZonedDateTime Timestamp",
  uuid: "UUID",
  varbinary: "byte[] Byte[]",
  blob: "Blob",
  clob: "Clob NClob",
};

const BY_SIMPLE_NAME = new Map(
  Object.entries(BY_SQL_TYPE).flatMap(([sqlType, names]) => names.split(" ").map((name) => [name, sqlType] as const)),
);

/** A standard SQL type, without its size. */
export function baseType({ kind, javaType, temporal, ordinal }: ValueType): string {
  if (kind === "serializable") return "varbinary";
  if (kind === "custom" || kind === "converted") return "custom";
  if (kind === "persistent-enum" || ordinal) return "integer";
  if (kind === "enum") return "varchar";
  if (/^java\.util\.(Date|.*Calendar)$/.test(javaType)) return temporal ?? "timestamp";
  const isArray = javaType.endsWith("[]") && !/(char|Character)\[\]$/.test(javaType);
  return BY_SIMPLE_NAME.get(javaType.slice(javaType.lastIndexOf(".") + 1)) ?? (isArray ? "array" : "varchar");
}

export function sqlType(type: ValueType, { length, precision, scale }: Column): string {
  const base = baseType(type);
  if (type.large && base.startsWith("var")) return base === "varbinary" ? "blob" : "clob";
  if (base === "numeric" && precision !== null) return `numeric(${precision}${scale ? `,${scale}` : ""})`;
  return base.startsWith("var") && length !== null ? `${base}(${length})` : base;
}
