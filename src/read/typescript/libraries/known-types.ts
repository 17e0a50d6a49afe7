/** What the types of well-known packages are. The `libraryTypes` setting adds to this table, and overrides it. */
import type { PropertySchema, ValueSchema } from "../../../model/graph/vocabulary.js";
import type { LibraryKind, LibraryValue } from "../../../model/settings/library-types.js";
import { ANY_JSON, BINARY, DATE } from "../built-ins.js";

export type KnownType =
  | { is: "value"; schema: ValueSchema }
  | { is: Exclude<LibraryKind, LibraryValue | "ignored"> }
  /** `members` are those that it stores for the types that extend it. */
  | { is: "ignored"; members?: Record<string, PropertySchema> };

const javaValue = (javaType: string, format?: string): ValueSchema => ({
  type: "string",
  ...(format && { format }),
  "x-java-type": javaType,
});

const VALUES: Readonly<Record<LibraryValue, ValueSchema>> = {
  string: { type: "string" },
  uuid: javaValue("java.util.UUID", "uuid"),
  decimal: javaValue("java.math.BigDecimal", "decimal"),
  long: { type: "integer" },
  double: { type: "number" },
  date: javaValue("java.time.LocalDate", "date"),
  time: javaValue("java.time.LocalTime"),
  timestamp: DATE,
  "local-timestamp": javaValue("java.time.LocalDateTime"),
  "offset-timestamp": javaValue("java.time.OffsetDateTime", "date-time"),
  binary: BINARY,
  json: ANY_JSON,
};

export function knownType(entry: LibraryKind | KnownType): KnownType {
  if (typeof entry !== "string") return entry;
  return isValue(entry) ? { is: "value", schema: VALUES[entry] } : { is: entry };
}

function isValue(kind: LibraryKind): kind is LibraryValue {
  return Object.hasOwn(VALUES, kind);
}

const OBJECT_ID_TEXT: ValueSchema = { type: "string", maxLength: 24, pattern: "^[0-9a-fA-F]{24}$" };
const OBJECT_ID: KnownType = { is: "value", schema: OBJECT_ID_TEXT };
const SERIAL_ID: PropertySchema = {
  type: "integer",
  "x-annotations": { "sequelize-typescript#PrimaryKey": {}, "sequelize-typescript#AutoIncrement": {} },
};

type Package = Readonly<Record<string, LibraryKind | KnownType>>;

const each = (kind: LibraryKind, names: string): Package =>
  Object.fromEntries(names.split(" ").map((name) => [name, kind]));

const BSON: Package = {
  ObjectId: OBJECT_ID,
  ObjectID: OBJECT_ID,
  UUID: "uuid",
  Decimal128: "decimal",
  Double: "double",
  Binary: "binary",
  ...each("long", "Long Int32"),
};
const TEMPORAL: Package = {
  Instant: "timestamp",
  PlainDate: "date",
  PlainTime: "time",
  PlainDateTime: "local-timestamp",
  ...each("string", "ZonedDateTime Duration PlainYearMonth PlainMonthDay"),
};
const FIRESTORE: Package = { Timestamp: "timestamp", Bytes: "binary" };
const MACHINERY: Package = { "*": "ignored" };
const SEQUELIZE: Package = {
  ...MACHINERY,
  Model: "ignored",
  ...each("wrapper", "CreationOptional ForeignKey NonAttribute"),
};

/** By package, then by name. `default` is the default export, and `*` is every other type that has methods. */
export const KNOWN_TYPES: Readonly<Record<string, Package>> = {
  "big.js": each("decimal", "Big default"),
  "bignumber.js": each("decimal", "BigNumber default"),
  "decimal.js": each("decimal", "Decimal default"),
  "decimal.js-light": each("decimal", "Decimal default"),
  long: each("long", "Long default"),

  dayjs: { Dayjs: "timestamp", Duration: "string" },
  moment: { Moment: "timestamp", Duration: "string" },
  luxon: { DateTime: "offset-timestamp", ...each("string", "Duration Interval") },
  "@js-temporal/polyfill": TEMPORAL,
  "temporal-polyfill": TEMPORAL,
  "temporal-spec": TEMPORAL,
  "@js-joda/core": {
    Instant: "timestamp",
    LocalDate: "date",
    LocalTime: "time",
    LocalDateTime: "local-timestamp",
    OffsetDateTime: "offset-timestamp",
    ...each("string", "ZonedDateTime Duration Period YearMonth"),
  },

  immutable: { List: "list", ...each("set", "Set OrderedSet"), ...each("map", "Map OrderedMap") },
  "type-fest": each("json", "JsonValue JsonObject JsonArray"),
  node: MACHINERY,
  rxjs: MACHINERY,

  bson: BSON,
  mongodb: { ...MACHINERY, ...BSON },
  "@firebase/firestore": FIRESTORE,
  "@google-cloud/firestore": FIRESTORE,

  "@mikro-orm/core": {
    ...MACHINERY,
    BaseEntity: "ignored",
    ...each("set", "Collection LoadedCollection"),
    ...each("wrapper", "Ref Rel Reference LoadedReference IdentifiedReference EntityRef ScalarRef ScalarReference"),
    ...each("wrapper", "Opt Hidden Loaded"),
  },
  "@prisma/client": {
    ...MACHINERY,
    Decimal: "decimal",
    Bytes: "binary",
    ...each("json", "JsonValue JsonObject JsonArray InputJsonValue"),
  },
  kysely: { ...MACHINERY, ...each("wrapper", "ColumnType Generated GeneratedAlways JSONColumnType") },
  mongoose: {
    ...MACHINERY,
    ...BSON,
    Document: { is: "ignored", members: { _id: OBJECT_ID_TEXT } },
    Buffer: "binary",
    NativeDate: "timestamp",
    Mixed: "json",
    Map: "map",
    ...each("list", "Array DocumentArray"),
    ...each("wrapper", "HydratedDocument PopulatedDoc"),
  },
  objection: { ...MACHINERY, Model: "ignored" },
  sequelize: SEQUELIZE,
  "@sequelize/core": SEQUELIZE,
  "sequelize-typescript": { ...MACHINERY, Model: { is: "ignored", members: { id: SERIAL_ID } } },
  typeorm: { ...MACHINERY, ...BSON, BaseEntity: "ignored", Relation: "wrapper" },
};
