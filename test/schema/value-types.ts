const BASIC = `boolean byte short int long float double char Boolean Character String BigDecimal BigInteger byte[] char[]
  Byte[] Character[] Date Calendar GregorianCalendar Locale Currency TimeZone UUID Class<?> java.net.URL java.net.URI
  java.net.InetAddress java.sql.Date java.sql.Time java.sql.Timestamp java.sql.Blob java.sql.Clob Instant
  Duration LocalDate LocalTime LocalDateTime OffsetTime OffsetDateTime ZonedDateTime Year YearMonth ZoneId ZoneOffset
  Period Color Object OptionalInt int[] String[] java.io.Serializable List<List<String>> Set<Color> Map<Color,Instant>`;

/** Members that each have a type, and the settings of its column. */
const SIZED = [
  ...[1, 300, 2000, 4000, 4001].flatMap((length) => [
    ["String", { length }],
    ["byte[]", { length }],
  ]),
  ["String", { type: "text" }],
  ["byte[]", { type: "image" }],
  ...["yes_no", "true_false", "numeric_boolean"].map((type) => ["boolean", { type }]),
  ["String", { type: "serializable" }],
  ["BigDecimal", { precision: 10, scale: 3 }],
  ["BigDecimal", { precision: 12, scale: 0 }],
  ["BigDecimal", { precision: 11 }],
  ["BigDecimal", { scale: 5 }],
  ["BigInteger", { precision: 20 }],
  ["Color", { length: 20 }],
  ["Color", { enumerated: "ordinal" }],
  ["Date", { type: "date" }],
  ["Date", { type: "time" }],
  ["Calendar", { type: "calendar_date" }],
];

const MEMBERS_PER_ENTITY = 16;

/** Several entities share the members, so that no row is too long for any database. */
export function valueTypes(settings) {
  const members = [...BASIC.split(/\s+/).map((type) => [type, {}]), ...SIZED];
  const classes = [];
  const types = {};
  for (let first = 0; first < members.length; first += MEMBERS_PER_ENTITY) {
    const own = members
      .slice(first, first + MEMBERS_PER_ENTITY)
      .map(([type, stated], index) => ({ type, stated, name: `m${index}${type.replace(/\W/g, "")}` }));
    classes.push(`class Values${first} { Long id; ${own.map(({ type, name }) => `${type} ${name};`).join(" ")} }`);
    types[`Values${first}`] = { properties: Object.fromEntries(own.map(({ name, stated }) => [name, stated])) };
  }
  const imports = "package m;\nimport java.util.*;\nimport java.math.*;\nimport java.time.*;";
  return {
    files: { "m/Model.java": [imports, "enum Color { RED, GREEN, BLUE }", ...classes].join("\n") },
    settings: { ...settings, types },
  };
}
