/** The types that hbm.xml has names for, and the lengths that they need. */
import { LONGEST_VARCHAR } from "../../../model/capabilities/databases.js";
import { type HibernateRelease, hibernateHas } from "../../../model/capabilities/hibernate.js";
import type { BasicValue, ValueType } from "../../../model/mapping/mapping.js";

const SINCE_HIBERNATE_2 = new Map(
  Object.entries({
    boolean: "boolean",
    byte: "byte",
    short: "short",
    int: "integer",
    long: "long",
    float: "float",
    double: "double",
    char: "character",
    "byte[]": "binary",
    "java.lang.Boolean": "boolean",
    "java.lang.Byte": "byte",
    "java.lang.Short": "short",
    "java.lang.Integer": "integer",
    "java.lang.Long": "long",
    "java.lang.Float": "float",
    "java.lang.Double": "double",
    "java.lang.Character": "character",
    "java.lang.String": "string",
    "java.lang.Class": "class",
    "java.math.BigDecimal": "big_decimal",
    "java.sql.Blob": "blob",
    "java.sql.Clob": "clob",
    "java.sql.Date": "java.sql.Date",
    "java.sql.Time": "java.sql.Time",
    "java.sql.Timestamp": "java.sql.Timestamp",
    "java.util.Currency": "currency",
    "java.util.Locale": "locale",
    "java.util.TimeZone": "timezone",
  }),
);

const TIME_CLASSES = "Duration Instant LocalDate LocalDateTime LocalTime OffsetDateTime OffsetTime ZonedDateTime";

const SINCE_HIBERNATE_5 = new Map([
  ...Object.entries({
    "char[]": "characters",
    "java.lang.Byte[]": "wrapper-binary",
    "java.lang.Character[]": "wrapper-characters",
    "java.math.BigInteger": "big_integer",
    "java.net.URL": "url",
    "java.sql.NClob": "nclob",
    "java.util.UUID": "java.util.UUID",
  }),
  ...TIME_CLASSES.split(" ").map((name) => [`java.time.${name}`, `java.time.${name}`] as const),
]);

const LARGE = new Map([["java.lang.String", "text"]]);

const LOBS = new Map([
  ["java.lang.String", ["materialized_clob"]],
  ["byte[]", ["materialized_blob"]],
  ["char[]", ["materialized_clob_char_array", "org.hibernate.type.PrimitiveCharacterArrayClobType"]],
  ["java.lang.Character[]", ["org.hibernate.type.CharacterArrayClobType"]],
  ["java.lang.Byte[]", ["org.hibernate.type.WrappedMaterializedBlobType"]],
]);

const UUID_BYTES = 16;
/** The most that H2 takes. */
const SERIALIZED_BYTES = 1_000_000_000;

export function basicTypeName(
  { javaType, large, temporal }: ValueType,
  hibernate: HibernateRelease,
): string | undefined {
  const isNewer = hibernateHas(hibernate, "hbmJava5Types");
  if (javaType === "java.util.Date") return temporal ?? "timestamp";
  if (javaType === "java.util.Calendar" || javaType === "java.util.GregorianCalendar") {
    return temporal === "date" ? "calendar_date" : temporal === "time" && isNewer ? "calendar_time" : "calendar";
  }
  if (large && javaType === "byte[]" && isNewer) return "image";
  const name = (large ? LARGE.get(javaType) : undefined) ?? SINCE_HIBERNATE_2.get(javaType);
  return name ?? (isNewer ? SINCE_HIBERNATE_5.get(javaType) : undefined);
}

/** For a value with `@Lob`. */
export function lobTypeName({ javaType }: ValueType, hibernate: HibernateRelease): string | undefined {
  const [newer, older] = LOBS.get(javaType) ?? [];
  if (!hibernateHas(hibernate, "hbmJava5Types")) return undefined;
  return hibernateHas(hibernate, "hasNewerBasicTypes") ? newer : (older ?? newer);
}

export function hasTypeFor(type: ValueType, hibernate: HibernateRelease): boolean {
  const isWrapperArray = type.javaType === "java.lang.Byte[]" || type.javaType === "java.lang.Character[]";
  if (type.kind === "basic" && isWrapperArray && !hibernateHas(hibernate, "hbmWrapperArrays")) return false;
  if (type.kind === "basic") return basicTypeName(type, hibernate) !== undefined;
  if (type.kind === "enum") return hibernateHas(hibernate, "hbmJava5Types");
  return type.kind !== "persistent-enum" || hibernateHas(hibernate, "hbmPersistentEnums");
}

/** The length that a value needs under this type name in place of its own; undefined where its own will do. */
export function lengthFor(
  { type }: BasicValue,
  typeName: string | null,
  hibernate: HibernateRelease,
): number | null | undefined {
  if (type.kind === "serializable") return hibernateHas(hibernate, "hbmSizesSerialized") ? SERIALIZED_BYTES : undefined;
  if (typeName === "serializable") return null;
  if (type.kind === "converted" && type.large && !hibernateHas(hibernate, "picksLongTypeByLength"))
    return LONGEST_VARCHAR;
  return typeName === "java.util.UUID" && hibernateHas(hibernate, "padsUuids") ? UUID_BYTES : undefined;
}
