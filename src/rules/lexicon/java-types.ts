/** What Hibernate can do with the JDK's own types. */
import { WRAPPERS } from "../../model/graph/primitives.js";
import type { Shape } from "../../model/graph/shape.js";
import type { ValueSchema } from "../../model/graph/vocabulary.js";

export type Container = "set" | "list" | "bag" | "map" | "array" | "primitive-array";

const PRIMITIVES: ReadonlyMap<string, string> = new Map([...WRAPPERS].map(([primitive, box]) => [box, primitive]));

function inPackage(name: string, classes: string): string[] {
  return classes.split(" ").map((simpleName) => `${name}.${simpleName}`);
}

export const BASIC_TYPES: ReadonlySet<string> = new Set([
  ...WRAPPERS.keys(),
  ...WRAPPERS.values(),
  "byte[]",
  "char[]",
  ...inPackage("java.lang", "String Class Byte[] Character[]"),
  ...inPackage("java.math", "BigDecimal BigInteger"),
  ...inPackage("java.util", "Date Calendar GregorianCalendar UUID Locale Currency TimeZone"),
  ...inPackage("java.sql", "Date Time Timestamp Blob Clob NClob"),
  ...inPackage(
    "java.time",
    "Instant LocalDate LocalTime LocalDateTime OffsetDateTime OffsetTime ZonedDateTime Duration",
  ),
  "java.net.URL",
]);

export const BASIC_SINCE_HIBERNATE_6: ReadonlySet<string> = new Set([
  ...inPackage("java.time", "Year ZoneId ZoneOffset"),
  "java.net.InetAddress",
]);

export const JDK_ENUMS: ReadonlySet<string> = new Set([
  ...inPackage("java.time", "DayOfWeek Month temporal.ChronoUnit"),
  "java.util.concurrent.TimeUnit",
  "java.math.RoundingMode",
]);

export const SERIALIZABLE_JDK_TYPES: ReadonlySet<string> = new Set([
  ...inPackage("java.io", "Serializable File"),
  ...inPackage("java.lang", "Number StringBuffer StringBuilder Throwable Exception"),
  ...inPackage("java.time", "Period YearMonth MonthDay"),
  ...inPackage("java.util", "BitSet regex.Pattern"),
  "java.net.URI",
  ...BASIC_SINCE_HIBERNATE_6,
]);

/** Hibernate puts collections of its own in their place, so only these interfaces can be declared. */
export const COLLECTION_INTERFACES: ReadonlyMap<string, { container: Container; sorted: boolean }> = new Map([
  ["java.util.List", { container: "list", sorted: false }],
  ["java.util.Collection", { container: "bag", sorted: false }],
  ["java.util.Set", { container: "set", sorted: false }],
  ["java.util.SortedSet", { container: "set", sorted: true }],
  ["java.util.Map", { container: "map", sorted: false }],
  ["java.util.SortedMap", { container: "map", sorted: true }],
]);

const INTEGERS: ReadonlySet<string> = new Set([
  ...inPackage("java.lang", "Byte Short Integer Long"),
  "java.math.BigInteger",
]);

export function isPrimitive(javaType: string): boolean {
  return WRAPPERS.has(javaType);
}

export function boxed(javaType: string): string {
  return WRAPPERS.get(javaType) ?? javaType;
}

export function unboxed(javaType: string): string {
  return PRIMITIVES.get(javaType) ?? javaType;
}

export function isInteger(javaType: string): boolean {
  return INTEGERS.has(boxed(javaType));
}

export function isJdkClass(name: string): boolean {
  return /^javax?\./.test(name);
}

/** The Java type of a scalar as an id or version, where a number of no stated width is a `Long`. */
export function countingType(shape: Shape): string | undefined {
  if (shape.kind !== "scalar") return undefined;
  return shape.unsized ? "java.lang.Long" : shape.javaType;
}

/** False for a declared class that nothing can be stored as, such as `Object`, `Optional` or `ArrayList`. */
export function isStorableClass(value: ValueSchema): boolean {
  const name = value["x-java-type"];
  return name === undefined || name.endsWith("[]") || BASIC_TYPES.has(name) || COLLECTION_INTERFACES.has(name);
}
