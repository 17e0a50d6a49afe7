/** The SQL type that Hibernate gives a value, and the check that comes with it. */
import { LONGEST_VARCHAR } from "../model/capabilities/databases.js";
import { hibernateHas } from "../model/capabilities/hibernate.js";
import type { Converter } from "../model/mapping/generated.js";
import type { BasicValue, Column, JavaClass, Mapping, ValueType } from "../model/mapping/mapping.js";
import { DATABASES, type Database } from "../model/settings/settings.js";
import { append } from "../support/collections.js";
import type { Departures } from "./departures.js";
import { spell, WITH_ENUM_TYPE } from "./dialects.js";
import type { ColumnType, SchemaCheck, SqlTypeName, StoredEnum } from "./schema.js";

export type TypeCheck = Pick<SchemaCheck, "condition" | "databases"> & Partial<Pick<SchemaCheck, "createdBy">>;

/** What a column has from the value that it stores. */
export interface Storage {
  readonly type: ColumnType;
  readonly check: TypeCheck | null;
  readonly enum: StoredEnum | null;
  readonly holdsJson: boolean;
}

type Sizes = Pick<Column, "length" | "precision" | "scale" | "definition">;

const DEFAULT_LENGTH = 255;
const TIMES = /^(date|time)/;
/** For each Java class, since they are searched one by one. */
const MOST_REMEMBERED = 64;
const UUID_BYTES = 16;
/** What each format writes for a value of any length. */
const UNLIMITED = { hbm: 2_147_483_647, jpa: 1_000_000_000 };
export const NO_SIZES: Sizes = { length: null, precision: null, scale: null };

/** The Java classes of each SQL type, and Hibernate's own names for types. */
const STORED_AS = {
  boolean: "boolean java.lang.Boolean",
  tinyint: "byte java.lang.Byte",
  smallint: "short java.lang.Short",
  integer: "int java.lang.Integer java.time.Year",
  bigint: "long java.lang.Long",
  real: "float java.lang.Float",
  double: "double java.lang.Double",
  numeric: "java.math.BigDecimal java.math.BigInteger java.time.Duration",
  char: "char java.lang.Character yes_no true_false",
  varchar: `java.lang.String char[] java.lang.Character[] java.lang.Class java.net.URL java.util.Currency java.util.Locale
    java.util.TimeZone java.time.ZoneId java.time.ZoneOffset`,
  clob: "java.sql.Clob",
  nclob: "java.sql.NClob materialized_nclob",
  varbinary: "byte[] java.lang.Byte[] serializable",
  binary: "uuid-binary",
  blob: "java.sql.Blob",
  date: "java.sql.Date java.time.LocalDate",
  time: "java.sql.Time java.time.LocalTime",
  "time with time zone": "java.time.OffsetTime",
  timestamp: "java.sql.Timestamp java.time.LocalDateTime java.util.Date java.util.Calendar java.util.GregorianCalendar",
  "timestamp with time zone": "java.time.Instant java.time.OffsetDateTime java.time.ZonedDateTime",
  uuid: "java.util.UUID pg-uuid",
  inet: "java.net.InetAddress",
} satisfies Partial<Record<SqlTypeName, string>>;

const isListed = (name: string): name is keyof typeof STORED_AS => name in STORED_AS;
const NAMES: ReadonlyMap<string | null, SqlTypeName> = new Map(
  Object.keys(STORED_AS)
    .filter(isListed)
    .flatMap((name) => STORED_AS[name].split(/\s+/).map((stored) => [stored, name] as const)),
);

const OWN_LENGTHS: ReadonlyMap<string | null, number> = new Map([
  ["java.util.Currency", 3],
  ["java.time.ZoneOffset", 6],
]);

const BOOLEAN_VALUES: ReadonlyMap<string | null, (string | number)[]> = new Map<string, (string | number)[]>([
  ["yes_no", ["N", "Y"]],
  ["true_false", ["F", "T"]],
  ["numeric_boolean", [0, 1]],
]);

const ORACLE_BOOLEAN: TypeCheck = { condition: { kind: "in", values: [0, 1] }, databases: ["oracle"] };
const WITHOUT_ENUM_TYPE = DATABASES.filter((database) => !WITH_ENUM_TYPE.includes(database));
const HAS_LENGTH: ReadonlySet<SqlTypeName> = new Set<SqlTypeName>([
  ...(["varchar", "text", "clob", "nclob", "binary", "varbinary", "bytes", "blob", "enum"] as const),
]);

/** Most columns are of a few types, so each is made once. */
export class ColumnTypes {
  private readonly byValue: Map<string, [BasicValue, Storage][]> = new Map();
  private readonly byClass: Map<string, Storage> = new Map();
  private readonly enums: ReadonlyMap<string, JavaClass>;
  private readonly converters: ReadonlyMap<string | null, Converter>;
  private readonly isHbm: boolean;
  /** Hibernate 6 brought types and checks of its own. */
  private readonly isNewer: boolean;

  constructor(
    mapping: Pick<Mapping, "classes" | "converters">,
    private readonly departures: Departures,
  ) {
    this.enums = new Map(mapping.classes.flatMap((type) => (type.role === "enum" ? [[type.className, type]] : [])));
    this.converters = new Map(mapping.converters?.classes.map((each) => [each.className, each]));
    this.isHbm = departures.format === "hbm";
    this.isNewer = hibernateHas(departures.hibernate, "hasNewerBasicTypes");
  }

  ofValue(value: BasicValue): Storage {
    if (this.departures.serialized?.has(value)) return this.serialized(value);
    const { kind, javaType } = value.type;
    const known = this.byValue.get(javaType)?.find(([other]) => isStoredAlike(value, other));
    if (known) return known[1];
    // JPA cannot ask for it, and serializes only what it has no type for.
    const isSerialized = kind === "serializable" && (this.isHbm || !NAMES.has(javaType));
    const storage = isSerialized ? this.serialized(value) : this.stored(value);
    if ((this.byValue.get(javaType)?.length ?? 0) < MOST_REMEMBERED) append(this.byValue, javaType, [value, storage]);
    return storage;
  }

  /** Of a column that no member has, such as a discriminator. */
  ofClass(javaType: string, sizes: Sizes): Storage {
    const isPlain = sizes.length === null && sizes.definition === undefined;
    const known = isPlain ? this.byClass.get(javaType) : undefined;
    const storage = known ?? plain(this.typeOf(NAMES.get(javaType) ?? "unknown", sizes, javaType));
    if (isPlain && !known) this.byClass.set(javaType, storage);
    return storage;
  }

  private serialized({ type, column }: BasicValue): Storage {
    if (!this.isHbm)
      return plain(this.typeOf(type.large && !this.isNewer ? "blob" : "varbinary", this.sizesOf(type, column)));
    const isSized = type.kind === "serializable" && hibernateHas(this.departures.hibernate, "hbmSizesSerialized");
    const own = type.kind === "serializable" ? this.sizesOf(type, column).length : null;
    return plain(this.typeOf("varbinary", { ...column, length: isSized ? UNLIMITED.jpa : own }));
  }

  private stored(value: BasicValue): Storage {
    const { type, column } = value;
    if (type.kind === "enum") return withOwnCheck(this.enumerated(type, column), type);
    const converter = type.kind === "converted" ? this.converters.get(type.implementation) : undefined;
    const stored = converter?.stored ?? type.javaType;
    const name = this.nameOf(value, converter);
    const values = type.kind === "custom" ? BOOLEAN_VALUES.get(type.implementation) : undefined;
    const check = values ? inCheck(values, DATABASES) : name === "boolean" ? ORACLE_BOOLEAN : null;
    const storage = {
      type: this.typeOf(name, this.sizesOf(type, column), stored),
      check: this.isNewer ? check : null,
      enum: type.literals && { type: null, values: type.literals.map((each) => ({ name: each, stored: each })) },
      holdsJson: converter?.form === "json",
    };
    const isCheckedByHibernate = value.discriminates
      ? !this.isHbm && hibernateHas(this.departures.hibernate, "checksDiscriminators")
      : converter && this.enums.has(type.javaType) && this.isNewer;
    return withOwnCheck(storage, type, isCheckedByHibernate ? "mapping" : "sql");
  }

  private nameOf({ type, lob }: BasicValue, converter: Converter | undefined): SqlTypeName {
    if (type.kind === "persistent-enum") return "smallint";
    if (converter?.native) return "json";
    if (type.kind === "converted") return NAMES.get(converter?.stored ?? null) ?? "unknown";
    if (type.kind === "custom") return this.customNameOf(type);
    if (type.javaType === "java.time.Duration" && !this.isNewer) return "bigint";
    // JPA takes the subclass for any other Serializable.
    if (
      type.javaType === "java.util.GregorianCalendar" &&
      !this.isHbm &&
      hibernateHas(this.departures.hibernate, "serializesCalendarSubclass")
    )
      return "varbinary";
    const name = NAMES.get(type.javaType) ?? "unknown";
    if (name === "timestamp") return type.temporal ?? name;
    if (name !== "varchar" && name !== "varbinary") return name;
    const isLob = lob || (type.large && !this.isHbm && !this.isNewer);
    if (name === "varchar") return isLob ? "clob" : type.large ? "text" : name;
    return isLob ? "blob" : type.large ? "bytes" : name;
  }

  private customNameOf({ implementation, javaType }: ValueType): SqlTypeName {
    const isBoolean = BOOLEAN_VALUES.has(implementation);
    const { format, hibernate } = this.departures;
    if (isBoolean && !this.isHbm && !hibernateHas(hibernate, "ormBooleanConverters")) return "boolean";
    if (implementation === "numeric_boolean") return format !== "orm" && this.isNewer ? "tinyint" : "integer";
    // orm.xml cannot name Hibernate's own types, and stores the value without them.
    if (format === "orm" && !isBoolean) return NAMES.get(javaType) ?? "unknown";
    if (implementation === "uuid-char") return this.isNewer ? "char" : "varchar";
    return NAMES.get(implementation) ?? "unknown";
  }

  private enumerated({ javaType, ordinal }: ValueType, column: Column): Storage {
    const known = this.enums.get(javaType);
    const constants = known?.constants ?? [];
    const values = constants.map(({ name, sourceName }, position) => ({
      name: sourceName,
      stored: ordinal ? position : name,
    }));
    const storage = { check: null, enum: { type: known?.type ?? javaType, values }, holdsJson: false };
    // hbm.xml has a UserType for it, of which Hibernate knows only the JDBC type.
    const isNative = this.isNewer && !this.isHbm && constants.length > 0;
    if (ordinal) {
      const isSmall = isNative || (this.isNewer && hibernateHas(this.departures.hibernate, "hbmEnumType"));
      const type = this.typeOf(isSmall ? (constants.length > 128 ? "smallint" : "tinyint") : "integer", column);
      const check: TypeCheck = {
        condition: { kind: "between", min: 0, max: constants.length - 1 },
        databases: DATABASES,
      };
      return { ...storage, type, check: isNative ? check : null };
    }
    const text = this.typeOf("varchar", column);
    if (!isNative || !text.sql || text.definition) return { ...storage, type: text };
    const names = constants.map(({ name }) => name);
    const spelt = `enum (${names.toSorted().map((name) => `'${name}'`)})`;
    const sql = { ...text.sql, ...Object.fromEntries(WITH_ENUM_TYPE.map((database) => [database, spelt])) };
    return { ...storage, type: { ...text, name: "enum", sql }, check: inCheck(names, WITHOUT_ENUM_TYPE) };
  }

  private sizesOf(type: ValueType, column: Column): Sizes {
    if (type.large) {
      const isVarchar = type.kind === "converted" && !this.isNewer;
      const unlimited = isVarchar ? LONGEST_VARCHAR : this.isHbm ? UNLIMITED.hbm : UNLIMITED.jpa;
      return { ...column, length: this.isHbm ? unlimited : (column.length ?? unlimited) };
    }
    // Hibernate takes the size of a converted time for its digits.
    if (type.kind === "converted" && this.isNewer && TIMES.test(NAMES.get(type.javaType) ?? ""))
      return { ...column, length: null };
    const isPadded = type.javaType === "java.util.UUID" && type.kind === "basic" && !this.isNewer;
    return isPadded ? { ...column, length: column.length ?? UUID_BYTES } : column;
  }

  private typeOf(name: SqlTypeName, stated: Sizes, javaType: string | null = null): ColumnType {
    const { definition = null } = stated;
    const sizes = { length: this.lengthOf(name, stated, javaType), ...this.digitsOf(name, stated, javaType) };
    const spelt = name === "unknown" || name === "enum" ? null : spell(name, sizes, this.departures.hibernate);
    // Hibernate 5 gives Oracle a blob for the bytes of a member that names no type.
    if (spelt && javaType === "byte[]" && !this.isHbm && !this.isNewer) spelt.oracle = "blob";
    return { name, ...sizes, definition, sql: definition === null ? spelt : everywhere(definition) };
  }

  private lengthOf(name: SqlTypeName, { length }: Sizes, javaType: string | null): number | null {
    if (name === "unknown" || (name === "uuid" && !this.isNewer)) return length;
    if (javaType === "java.util.UUID" && name !== "uuid" && this.isNewer)
      return length ?? (name === "char" ? 36 : UUID_BYTES);
    if (name === "char") return this.isNewer ? 1 : (length ?? DEFAULT_LENGTH);
    if (!HAS_LENGTH.has(name)) return null;
    const isLob = name === "clob" || name === "blob" || (name === "nclob" && this.isHbm);
    if (isLob) return length ?? UNLIMITED.hbm;
    return length ?? (this.isNewer ? OWN_LENGTHS.get(javaType) : undefined) ?? DEFAULT_LENGTH;
  }

  private digitsOf(name: SqlTypeName, stated: Sizes, javaType: string | null): Pick<Sizes, "precision" | "scale"> {
    if (name !== "numeric") return { precision: null, scale: null };
    if (javaType === "java.time.Duration") return { precision: stated.precision ?? 21, scale: stated.scale ?? 0 };
    const isWhole = this.isNewer && javaType === "java.math.BigInteger";
    const scale = isWhole || (stated.precision !== null && !this.isHbm) ? 0 : 2;
    return { precision: stated.precision ?? (this.isNewer ? 38 : 19), scale: stated.scale ?? scale };
  }
}

function isStoredAlike({ type, column, lob, discriminates }: BasicValue, other: BasicValue): boolean {
  return (
    column.length === other.column.length &&
    column.precision === other.column.precision &&
    column.scale === other.column.scale &&
    column.definition === other.column.definition &&
    lob === other.lob &&
    discriminates === other.discriminates &&
    type.kind === other.type.kind &&
    type.implementation === other.type.implementation &&
    type.large === other.type.large &&
    type.temporal === other.type.temporal &&
    type.ordinal === other.type.ordinal &&
    type.checked === other.type.checked &&
    JSON.stringify(type.literals) === JSON.stringify(other.type.literals)
  );
}

function withOwnCheck(storage: Storage, { checked }: ValueType, createdBy: SchemaCheck["createdBy"] = "sql"): Storage {
  if (!checked || storage.check || !storage.enum?.values.length || storage.type.name === "text") return storage;
  const isText = storage.type.name === "varchar";
  const values = storage.enum.values.map(({ stored }) => (isText ? stored : Number(stored)));
  const isExact = values.every((value) => isText || Math.abs(Number(value)) <= Number.MAX_SAFE_INTEGER);
  return isExact ? { ...storage, check: { ...inCheck(values, DATABASES), createdBy } } : storage;
}

/** The check of a column that sibling classes share, which has to take the values of both. */
export function sharedCheck(one: TypeCheck | undefined, other: TypeCheck | null): TypeCheck | undefined {
  if (one?.createdBy !== "sql" || one.condition.kind !== "in") return one;
  if (other?.condition.kind !== "in") return undefined;
  return {
    ...one,
    condition: { kind: "in", values: [...new Set([...one.condition.values, ...other.condition.values])] },
  };
}

function plain(type: ColumnType): Storage {
  return { type, check: null, enum: null, holdsJson: false };
}

function inCheck(values: (string | number)[], databases: readonly Database[]): TypeCheck {
  return { condition: { kind: "in", values }, databases };
}

export function everywhere(sql: string): Record<Database, string> {
  return { h2: sql, postgresql: sql, mysql: sql, mariadb: sql, oracle: sql, sqlserver: sql };
}
