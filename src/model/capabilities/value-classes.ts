/**
 * The value classes of the JDK and of libraries that a generated converter can store, each with the Java that converts
 * it. In an expression, `value` is the object, `stored` is what the column holds, and `$` is the class.
 */

import type { JacksonVersion } from "../settings/settings.js";

export interface Conversion {
  /** The class of what is stored. */
  readonly stored: string;
  readonly write: string;
  readonly read: string;
  /** What a null column is read as, where that is not null. */
  readonly absent?: string;
}

export interface ValueClass {
  /** In a JSON column, and in a column of its own unless it has a `column`. */
  readonly text: Conversion;
  readonly column?: Conversion;
  /** The length of its text, where 255 is not right. */
  readonly length?: number | "large";
}

const STRING = "java.lang.String";
const PATH_LENGTH = 2048;

function text(read: string, write = "value.toString()"): Conversion {
  return { stored: STRING, write, read };
}

const PARSED = text("$.parse(stored)");
const CONSTRUCTED = text("new $(stored)");
const XML = "javax.xml.datatype.DatatypeFactory.newDefaultInstance()";
const JODA_ZONE = 'org.joda.time.DateTimeZone.forID(stored.substring(stored.indexOf("[") + 1, stored.length() - 1))';
const NANOSECONDS = "new java.time.format.DateTimeFormatterBuilder().appendInstant(9).toFormatter()";

/** The instant comes first, in UTC and at a fixed width, so that the texts sort as the times do. */
const zoned = (zone: string): string => `${NANOSECONDS}.format(value) + "[" + value.${zone}() + "]"`;

const calendar = (millis: string): string =>
  `($) new java.util.Calendar.Builder().setCalendarType("gregory").setInstant(${millis}).build()`;

function atomic(stored: string, parse: string): ValueClass {
  return { text: text(`new $(${parse}(stored))`), column: { stored, write: "value.get()", read: "new $(stored)" } };
}

function gson(accessor: string): ValueClass {
  return { text: text(`com.google.gson.JsonParser.parseString(stored)${accessor}`), length: "large" };
}

function jsonProcessing(name: string): [string, ValueClass][] {
  return ["Object", "Array"].map((kind) => [
    `${name}.json.Json${kind}`,
    { text: text(`${name}.json.Json.createReader(new java.io.StringReader(stored)).read${kind}()`), length: "large" },
  ]);
}

export const VALUE_CLASSES: ReadonlyMap<string, ValueClass> = new Map<string, ValueClass>([
  ["java.time.LocalTime", { text: PARSED, length: 18 }],
  ["java.time.OffsetTime", { text: PARSED, length: 27 }],
  ["java.time.ZonedDateTime", { text: text("$.parse(stored)", zoned("getZone")), length: 100 }],
  [
    "java.time.OffsetDateTime",
    { text: text("java.time.ZonedDateTime.parse(stored).toOffsetDateTime()", zoned("getOffset")), length: 50 },
  ],
  ["java.time.Period", { text: PARSED, length: 40 }],
  ["java.time.YearMonth", { text: text('$.parse(stored.replaceFirst("^(?=\\\\d{5})", "+"))'), length: 13 }],
  ["java.time.MonthDay", { text: PARSED, length: 7 }],
  [
    "java.time.Year",
    {
      text: text("$.of(Integer.parseInt(stored))"),
      column: { stored: "java.lang.Integer", write: "value.getValue()", read: "$.of(stored)" },
    },
  ],
  ["java.time.ZoneId", { text: text("$.of(stored)") }],
  ["java.time.ZoneOffset", { text: text("$.of(stored)") }],
  ["java.sql.Date", { text: text("$.valueOf(stored)") }],
  ["java.sql.Time", { text: text("new $(Long.parseLong(stored))", "Long.toString(value.getTime())") }],
  ["java.sql.Timestamp", { text: text("$.from(java.time.Instant.parse(stored))", "value.toInstant().toString()") }],
  [
    "java.util.GregorianCalendar",
    {
      text: text(calendar("java.time.Instant.parse(stored).toEpochMilli()"), "value.toInstant().toString()"),
      column: {
        stored: "java.sql.Timestamp",
        write: "new java.sql.Timestamp(value.getTimeInMillis())",
        read: calendar("stored.getTime()"),
      },
    },
  ],

  ["java.net.URI", { text: text("$.create(stored)"), length: PATH_LENGTH }],
  ["java.io.File", { text: CONSTRUCTED, length: PATH_LENGTH }],
  ["java.nio.file.Path", { text: text("java.nio.file.Paths.get(stored)"), length: PATH_LENGTH }],
  ["java.nio.charset.Charset", { text: text("$.forName(stored)", "value.name()") }],
  ["java.lang.StringBuilder", { text: CONSTRUCTED, length: "large" }],
  ["java.lang.StringBuffer", { text: CONSTRUCTED, length: "large" }],
  [
    "java.util.regex.Pattern",
    {
      text: text(
        '$.compile(stored.split(":", 2)[1], Integer.parseInt(stored.split(":", 2)[0]))',
        'value.flags() + ":" + value.pattern()',
      ),
      length: "large",
    },
  ],
  [
    "java.util.BitSet",
    {
      text: text(
        "$.valueOf(java.util.Base64.getDecoder().decode(stored))",
        "java.util.Base64.getEncoder().encodeToString(value.toByteArray())",
      ),
      length: "large",
    },
  ],
  ["java.util.concurrent.atomic.AtomicBoolean", atomic("java.lang.Boolean", "Boolean.parseBoolean")],
  ["java.util.concurrent.atomic.AtomicInteger", atomic("java.lang.Integer", "Integer.parseInt")],
  ["java.util.concurrent.atomic.AtomicLong", atomic("java.lang.Long", "Long.parseLong")],
  [
    "java.awt.Color",
    {
      text: text("new $(Integer.parseUnsignedInt(stored, 16), true)", 'String.format("%08x", value.getRGB())'),
      length: 8,
    },
  ],
  [
    "javax.xml.datatype.XMLGregorianCalendar",
    { text: text(`${XML}.newXMLGregorianCalendar(stored)`, "value.toXMLFormat()") },
  ],
  ["javax.xml.datatype.Duration", { text: text(`${XML}.newDuration(stored)`) }],
  ["javax.xml.namespace.QName", { text: text("$.valueOf(stored)"), length: PATH_LENGTH }],

  [
    "org.joda.time.DateTime",
    {
      text: text(
        `new $(stored.substring(0, stored.indexOf("[")), ${JODA_ZONE})`,
        'value.toInstant() + "[" + value.getZone() + "]"',
      ),
      length: 100,
    },
  ],
  [
    "org.joda.time.LocalDate",
    {
      text: PARSED,
      column: {
        stored: "java.sql.Date",
        write: "java.sql.Date.valueOf(value.toString())",
        read: "$.parse(stored.toString())",
      },
    },
  ],
  [
    "org.joda.time.Instant",
    {
      text: PARSED,
      column: {
        stored: "java.sql.Timestamp",
        write: "new java.sql.Timestamp(value.getMillis())",
        read: "new $(stored.getTime())",
      },
    },
  ],
  ...["LocalDateTime", "LocalTime", "YearMonth", "MonthDay", "Duration", "Period"].map((name): [string, ValueClass] => [
    `org.joda.time.${name}`,
    { text: PARSED },
  ]),
  ["org.joda.time.DateTimeZone", { text: text("$.forID(stored)") }],
  ["org.joda.money.Money", { text: PARSED }],
  ["org.joda.money.BigMoney", { text: PARSED }],
  ["org.joda.money.CurrencyUnit", { text: text("$.of(stored)"), length: 3 }],

  ["com.google.gson.JsonElement", gson("")],
  ["com.google.gson.JsonObject", gson(".getAsJsonObject()")],
  ["com.google.gson.JsonArray", gson(".getAsJsonArray()")],
  ["com.google.gson.JsonPrimitive", gson(".getAsJsonPrimitive()")],
  ["org.json.JSONObject", { text: CONSTRUCTED, length: "large" }],
  ["org.json.JSONArray", { text: CONSTRUCTED, length: "large" }],
  ...jsonProcessing("jakarta"),
  ...jsonProcessing("javax"),
  ["org.bson.types.ObjectId", { text: text("new $(stored)", "value.toHexString()"), length: 24 }],
]);

const OPTIONAL_NUMBERS: ReadonlyMap<string, [stored: string, getter: string]> = new Map([
  ["java.util.OptionalInt", ["java.lang.Integer", "getAsInt"]],
  ["java.util.OptionalLong", ["java.lang.Long", "getAsLong"]],
  ["java.util.OptionalDouble", ["java.lang.Double", "getAsDouble"]],
]);

/** How a value class fills a column of its own. `Optional` comes with its type argument. */
export function columnConversionOf(javaType: string): Conversion | undefined {
  const known = VALUE_CLASSES.get(javaType);
  if (known) return known.column ?? known.text;
  const [stored = /^java\.util\.Optional<(.+)>$/.exec(javaType)?.[1], getter = "get"] =
    OPTIONAL_NUMBERS.get(javaType) ?? [];
  if (stored === undefined) return undefined;
  return { stored, write: `value.isPresent() ? value.${getter}() : null`, read: "$.of(stored)", absent: "$.empty()" };
}

/** The root package of each version. Both have their annotations in that of Jackson 2. */
export const JACKSON_PACKAGES = { 2: "com.fasterxml.jackson", 3: "tools.jackson" } as const;

export function jsonNodeOf(version: JacksonVersion): string {
  return `${JACKSON_PACKAGES[version]}.databind.JsonNode`;
}

/** Jackson's own trees, which their version reads and writes as they are. */
export const JSON_TREES: ReadonlyMap<string, JacksonVersion> = new Map(
  ([2, 3] as const).flatMap((version) =>
    ["JsonNode", "node.ObjectNode", "node.ArrayNode"].map(
      (name) => [`${JACKSON_PACKAGES[version]}.databind.${name}`, version] as const,
    ),
  ),
);
