/** The type that hbm.xml gives a value. Where the member's Java type leads JPA to the same, nothing has to name it. */

import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { Feature, TextByName } from "../../model/mapping/features.js";
import type { Converter } from "../../model/mapping/generated.js";
import type { BasicValue } from "../../model/mapping/mapping.js";
import type { Column } from "../../model/mapping/sql.js";
import type { ValueType } from "../../model/mapping/value-type.js";
import { BASIC_SINCE_HIBERNATE_6, BASIC_TYPES, boxed, JDK_ENUMS } from "../../rules/lexicon/java-types.js";
import { spell } from "../../schema/dialects.js";
import { pascalCase } from "../../support/words.js";
import { DEFAULT_LENGTH } from "./columns.js";
import type { HbmNode } from "./node.js";
import type { HbmReading } from "./reading.js";
import { makerHas, sizeNumber, tellDefault } from "./version-defaults.js";

interface NamedType {
  javaType: string;
  temporal?: ValueType["temporal"];
  /** `long`: the database's long text or binary type. `special`: only Hibernate can name it. */
  storage?: "lob" | "long" | "special";
}

function named(javaType: string, names: string, rest: Omit<NamedType, "javaType"> = {}): [string, NamedType][] {
  return names.split(" ").map((name) => [name, { javaType, ...rest }]);
}

const SPECIAL = { storage: "special" } as const;
const TIME_CLASSES = "Instant LocalDate LocalTime LocalDateTime OffsetDateTime OffsetTime ZonedDateTime Duration";

const NAMED_TYPES: ReadonlyMap<string, NamedType> = new Map([
  ...[...BASIC_TYPES].flatMap((javaType) => named(boxed(javaType), javaType)),
  ...TIME_CLASSES.split(" ").flatMap((name) => named(`java.time.${name}`, name)),
  ...named("java.time.Instant", "instant"),
  ...named("java.lang.String", "string"),
  ...named("java.lang.Integer", "integer"),
  ...named("java.lang.Character", "character"),
  ...named("java.math.BigDecimal", "big_decimal"),
  ...named("java.math.BigInteger", "big_integer"),
  ...named("java.util.Date", "timestamp dbtimestamp imm_timestamp java.util.Date java.sql.Timestamp", {
    temporal: "timestamp",
  }),
  ...named("java.util.Date", "date imm_date java.sql.Date", { temporal: "date" }),
  ...named("java.util.Date", "time imm_time java.sql.Time", { temporal: "time" }),
  ...named("java.util.Calendar", "calendar imm_calendar java.util.GregorianCalendar", { temporal: "timestamp" }),
  ...named("java.util.Calendar", "calendar_date imm_calendar_date", { temporal: "date" }),
  ...named("java.util.Calendar", "calendar_time", { temporal: "time" }),
  ...named("java.util.Locale", "locale"),
  ...named("java.util.Currency", "currency"),
  ...named("java.util.TimeZone", "timezone"),
  ...named("java.lang.Class", "class"),
  ...named("java.net.URL", "url"),
  ...named("java.util.UUID", "uuid pg-uuid"),
  ...named("byte[]", "binary imm_binary"),
  ...named("char[]", "characters"),
  ...named("java.lang.Byte[]", "wrapper-binary"),
  ...named("java.lang.Character[]", "wrapper-characters"),
  ...named("java.sql.Blob", "blob"),
  ...named("java.sql.Clob", "clob"),
  ...named("java.sql.NClob", "nclob"),
  ...named("java.lang.String", "materialized_clob", { storage: "lob" }),
  ...named("byte[]", "materialized_blob", { storage: "lob" }),
  ...named("java.lang.String", "text", { storage: "long" }),
  ...named("byte[]", "image", { storage: "long" }),
  ...named("java.lang.Boolean", "yes_no true_false numeric_boolean", SPECIAL),
  ...named("java.util.UUID", "uuid-char uuid-binary", SPECIAL),
  ...named("java.lang.String", "nstring ntext materialized_nclob", SPECIAL),
  ...named("java.lang.Character", "ncharacter", SPECIAL),
]);

const SQL_TEMPORALS: Readonly<Record<string, string>> = {
  date: "java.sql.Date",
  time: "java.sql.Time",
  timestamp: "java.sql.Timestamp",
};
const BUILT_IN_CLASS = /^(?:org|net\.sf)\.hibernate\.type\.(\w+)Type$/;
/** The values of `java.sql.Types` for CHAR, VARCHAR and LONGVARCHAR. */
const TEXT_JDBC_TYPES = ["1", "12", "-1"];
/** What Hibernate 6 and later give `text` and `image`. */
const LONG_LENGTH = 32_600;
const UNLIMITED_LENGTH = 1_000_000_000;

function letters(yes: string, no: string): Pick<Converter, "stored" | "conversion"> {
  const conversion = { write: `value ? '${yes}' : '${no}'`, read: `Character.toUpperCase(stored) == '${yes}'` };
  return { stored: "java.lang.Character", conversion };
}

const BOOLEAN_FORMS: ReadonlyMap<string, Pick<Converter, "stored" | "conversion">> = new Map([
  ["yes_no", letters("Y", "N")],
  ["true_false", letters("T", "F")],
  ["numeric_boolean", { stored: "java.lang.Integer", conversion: { write: "value ? 1 : 0", read: "stored == 1" } }],
]);

/** JPA has no name for a boolean that is stored as Y or N, and Hibernate 5 ships no converter for it. */
function booleanConverter(type: string, { converters, hibernate }: HbmReading): string | undefined {
  const form = BOOLEAN_FORMS.get(type);
  if (!form || hibernateHas(hibernate, "ormBooleanConverters")) return undefined;
  const className = `${converters.helperPackage}.${pascalCase(type)}Converter`;
  converters.classes.set(className, { className, form: "known", javaType: "java.lang.Boolean", field: null, ...form });
  return className;
}

export function javaTypeNamed(name: string): string | undefined {
  return NAMED_TYPES.get(shortName(name))?.javaType;
}

/** `org.hibernate.type.YesNoType` is `yes_no`. */
function shortName(name: string): string {
  const stem = BUILT_IN_CLASS.exec(name)?.[1];
  const short = stem?.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase();
  return (
    [stem, short].find((candidate) => candidate && (NAMED_TYPES.has(candidate) || candidate === "serializable")) ?? name
  );
}

function statedType(node: HbmNode, { typeDefinitions }: HbmReading): { name?: string; parameters: TextByName } {
  const nested = node.child("type");
  const [nestedName, parameters] = [nested?.required("name"), nested?.parameters() ?? {}];
  const name = node.attribute("type") ?? nestedName;
  const definition = typeDefinitions.get(name ?? "");
  if (definition)
    return { name: shortName(definition.className), parameters: { ...definition.parameters, ...parameters } };
  return { name: name && shortName(name), parameters };
}

/** @param declared The Java type of the member or element, where its declaration shows one. */
export function basicValueOf(
  node: HbmNode,
  column: Column,
  declared: string | undefined,
  reading: HbmReading,
): BasicValue {
  const value = typedValueOf(node, column, declared, reading);
  if (value.type.kind === "basic") sizeNumber(column, value.type.javaType, node, reading);
  return value;
}

/** What one of Hibernate's named types does beyond storing its Java type. */
export function typeTraitsOf(node: HbmNode, reading: HbmReading): Feature[] {
  const { name = "" } = statedType(node, reading);
  const lacking = (effect: string): Feature[] => [{ ...node.hbmOnly(effect, "type"), spelling: `the type ${name}` }];
  if (name === "dbtimestamp" && node.tag === "version") return lacking("the time is taken from the JVM's clock");
  if (name.startsWith("imm_")) return lacking("a change inside the value is saved");
  const isDefined = node.peekChildren("column")[0]?.peek("sql-type") !== undefined;
  if (name !== "text" || isDefined || reading.options.database || reading.options.forAnnotations) return [];
  if (hibernateHas(reading.hibernate, "picksLongTypeByLength")) return [];
  return lacking("its column is defined as text, which Oracle and HSQLDB lack, and which is short on MySQL").map(
    (feature) => ({ ...feature, fix: "Name your database with --database." }),
  );
}

function typedValueOf(node: HbmNode, column: Column, declared: string | undefined, reading: HbmReading): BasicValue {
  const { name, parameters } = statedType(node, reading);
  const value = (type: Partial<ValueType>, javaType = declared ?? "java.lang.Object"): BasicValue => ({
    kind: "basic",
    type: {
      kind: "basic",
      javaType,
      implementation: null,
      large: false,
      temporal: null,
      ordinal: false,
      literals: null,
      ...type,
    },
    column,
  });
  const isEnum = (className = ""): boolean =>
    JDK_ENUMS.has(className) || reading.java.schemaOf(className)?.["x-type"].kind === "enum";
  // The column is the old one, though a new mapping would give it a better size.
  if (declared === "java.util.UUID" && hibernateHas(reading.hibernate, "padsUuids")) column.length ??= DEFAULT_LENGTH;
  const runsNewerTypes = hibernateHas(reading.hibernate, "hasNewerBasicTypes");
  const hasNewerTypes = makerHas(reading, "hasNewerBasicTypes");

  if (name?.startsWith("converted::"))
    return value({ kind: "converted", implementation: name.slice("converted::".length) });
  if (name === "org.hibernate.type.EnumType") {
    const byName = parameters.useNamed === "true" || TEXT_JDBC_TYPES.includes(parameters.type ?? "");
    return value({ kind: "enum", ordinal: !byName }, isEnum(declared) ? declared : parameters.enumClass);
  }
  if (name === undefined || (name === declared && !NAMED_TYPES.has(name) && !isUserType(name, reading))) {
    if (!reading.java.areKnown) return value({});
    if (declared === undefined) throw node.invalid(`<${node.tag}> has no type.`);
    if (BASIC_TYPES.has(declared)) return value({});
    if (hasNewerTypes && (BASIC_SINCE_HIBERNATE_6.has(declared) || (isEnum(declared) && !name))) {
      const form = isEnum(declared) ? "by its position" : "as a plain value";
      const message = `${node.spell()} names no type, so it is stored ${form}. Hibernate 5 serialized it, and rows that it wrote cannot be read so.`;
      tellDefault(message, node, reading, "value without a type");
    }
    if (BASIC_SINCE_HIBERNATE_6.has(declared) && runsNewerTypes)
      return value(hasNewerTypes ? {} : { kind: "custom", implementation: "serializable" });
    if (!isEnum(declared)) return value({ kind: "serializable" });
    // Hibernate 5 serializes an enum that has no type, where JPA stores its position.
    return hasNewerTypes && !name
      ? value({ kind: "enum", ordinal: true })
      : value({ kind: "custom", implementation: "serializable" });
  }
  if (/^((imm_)?serializable|java\.io\.Serializable)$/.test(name)) {
    if (declared === undefined) return value({ kind: "serializable" }, "java.io.Serializable");
    const isMappedOtherwise = BASIC_TYPES.has(declared) || isEnum(declared) || declared === "java.lang.Object";
    return value(isMappedOtherwise ? { kind: "custom", implementation: "serializable" } : { kind: "serializable" });
  }
  const known = NAMED_TYPES.get(name);
  if (!known) return { ...value({ kind: "custom", implementation: name }), parameters };
  const { javaType, temporal = null, storage } = known;
  const fits = declared === undefined || [javaType, SQL_TEMPORALS[temporal ?? ""]].includes(boxed(declared));
  const isNamed = reading.options.forAnnotations && !runsNewerTypes && (storage === "special" || storage === "long");
  if (isNamed) return value({ kind: "custom", implementation: name }, declared ?? javaType);
  const converter = fits ? booleanConverter(name, reading) : undefined;
  if (converter) return value({ kind: "converted", implementation: converter }, declared ?? javaType);
  if (storage === "special" || !fits)
    return value({ kind: "custom", implementation: registeredName(name) }, declared ?? javaType);
  if (storage === "long") sizeLongColumn(column, javaType, reading);
  return { ...value({ temporal }, declared ?? javaType), ...(storage === "lob" && { lob: true }) };
}

/** A name without a package marks one of Hibernate's own types. */
function registeredName(name: string): string {
  return name.replace(/.*\./, "").toLowerCase().replace("[]", "s");
}

/** A class can be its own Hibernate type. */
function isUserType(className: string, { java }: HbmReading): boolean {
  return java.schemaOf(className)?.["x-type"].implements?.some((name) => /hibernate.*Type$/.test(name)) ?? false;
}

/** JPA's `<lob>` would read the value as a large object, which on PostgreSQL it is not. */
function sizeLongColumn(column: Column, javaType: string, { hibernate, options }: HbmReading): void {
  const sizes = { length: null, precision: null, scale: null };
  if (hibernateHas(hibernate, "picksLongTypeByLength")) column.length ??= LONG_LENGTH;
  else if (javaType === "byte[]") column.length = UNLIMITED_LENGTH;
  else column.definition ??= options.database ? spell("text", sizes, hibernate)[options.database] : "text";
}
