/** How Hibernate spells each SQL type. Oracle and SQL Server are taken at the oldest release that it supports. */
import { LONGEST_VARCHAR } from "../model/capabilities/databases.js";
import { type HibernateRelease, hibernateHas } from "../model/capabilities/hibernate.js";
import type { Database } from "../model/settings/settings.js";
import type { ColumnType, SqlTypeName } from "./schema.js";

/** `$l`, `$p` and `$s` are the sizes. A list has the longest length of each type before it, and ends in the type for the rest. */
type Spelling = string | readonly [...(readonly [longest: number, type: string])[], string];

/** MariaDB spells as MySQL does, unless it is named. */
type Row = readonly [
  h2: Spelling,
  postgresql: Spelling,
  mysql: Spelling,
  oracle: Spelling,
  sqlserver: Spelling,
  mariadb?: Spelling,
];

export type SpeltTypeName = Exclude<SqlTypeName, "enum" | "unknown">;

const VARCHAR = "varchar($l)";
const VARCHAR2 = "varchar2($l char)";
const VARBINARY = "varbinary($l)";
const NUMERIC = "numeric($p,$s)";
const ZONED = "timestamp(6) with time zone";
const H2_LONGEST = 1_048_576;
const SHORT_LOB = 65_535;
const MEDIUM_LOB = 16_777_215;

const lobOf = (kind: string): Spelling => [
  [255, `tiny${kind}`],
  [SHORT_LOB, kind],
  [MEDIUM_LOB, `medium${kind}`],
  `long${kind}`,
];

const TEXT: Row = [
  [[H2_LONGEST, VARCHAR], "clob"],
  [[LONGEST_VARCHAR, VARCHAR], "text"],
  [[16_383, VARCHAR], [SHORT_LOB, "text"], [MEDIUM_LOB, "mediumtext"], "longtext"],
  [[4000, VARCHAR2], "clob"],
  [[8000, VARCHAR], "varchar(max)"],
];

const BYTES: Row = [
  [[H2_LONGEST, VARBINARY], "blob"],
  "bytea",
  [[SHORT_LOB, VARBINARY], [MEDIUM_LOB, "mediumblob"], "longblob"],
  [[2000, "raw($l)"], "blob"],
  [[8000, VARBINARY], "varbinary(max)"],
];

const HIBERNATE_7: Record<SpeltTypeName, Row> = {
  boolean: ["boolean", "boolean", "bit", "number(1,0)", "bit"],
  tinyint: ["tinyint", "smallint", "tinyint", "number(3,0)", "smallint"],
  smallint: ["smallint", "smallint", "smallint", "number(5,0)", "smallint"],
  integer: ["integer", "integer", "integer", "number(10,0)", "int"],
  bigint: ["bigint", "bigint", "bigint", "number(19,0)", "bigint"],
  real: ["float(24)", "float4", "float(23)", "binary_float", "float(24)"],
  double: ["float(53)", "float(53)", "float(53)", "binary_double", "float(53)"],
  numeric: [NUMERIC, NUMERIC, "decimal($p,$s)", "number($p,$s)", NUMERIC],
  char: ["char($l)", "char($l)", VARCHAR, "char($l)", "char($l)"],
  varchar: TEXT,
  text: TEXT,
  clob: ["clob", "oid", lobOf("text"), "clob", "varchar(max)"],
  nclob: ["clob", "oid", "longtext character set utf8mb4", "nclob", "nvarchar(max)", lobOf("text")],
  binary: ["binary($l)", "bytea", "binary($l)", "raw($l)", "binary($l)"],
  varbinary: BYTES,
  bytes: BYTES,
  blob: ["blob", "oid", lobOf("blob"), "blob", "varbinary(max)"],
  date: ["date", "date", "date", "date", "date"],
  time: ["time(0)", "time(0)", "time(0)", "timestamp(0)", "time"],
  "time with time zone": [
    "time(0) with time zone",
    "time(0)",
    "time(0)",
    "timestamp(0) with time zone",
    "datetimeoffset(0)",
  ],
  timestamp: ["timestamp(6)", "timestamp(6)", "datetime(6)", "timestamp(9)", "datetime2(7)"],
  "timestamp with time zone": [ZONED, ZONED, "datetime(6)", "timestamp(9) with time zone", "datetimeoffset(7)"],
  uuid: ["uuid", "uuid", "binary(16)", "raw(16)", "uniqueidentifier", "uuid"],
  json: ["json", "jsonb", "json", "blob", "varchar(max)"],
  inet: ["varbinary(19)", "inet", "varbinary(19)", "raw(19)", "varbinary(19)"],
};

const HIBERNATE_6: Record<SpeltTypeName, Row> = {
  ...HIBERNATE_7,
  real: ["float(24)", "float4", "float(23)", "float(24)", "float(24)"],
  double: ["float(53)", "float(53)", "float(53)", "float(53)", "float(53)"],
  char: ["char($l)", "char($l)", "char($l)", "char($l)", "char($l)"],
  nclob: ["nclob", "oid", "longtext character set utf8", "nclob", "nvarchar(max)", lobOf("text")],
  time: ["time(6)", "time(6)", "time(6)", "timestamp(6)", "time"],
  "time with time zone": ["time(6) with time zone", "time(6)", "time(6)", ZONED, "datetimeoffset(6)"],
  timestamp: ["timestamp(6)", "timestamp(6)", "datetime(6)", "timestamp(6)", "datetime2(6)"],
  "timestamp with time zone": [ZONED, ZONED, "datetime(6)", ZONED, "datetimeoffset(6)"],
};

const TIME_5: Row = ["time", "time", "time", "date", "time"];
const TIMESTAMP_5: Row = ["timestamp", "timestamp", "datetime(6)", "timestamp", "datetime2"];

const HIBERNATE_5: Record<SpeltTypeName, Row> = {
  ...HIBERNATE_6,
  tinyint: ["tinyint", "int2", "tinyint", "number(3,0)", "smallint"],
  smallint: ["smallint", "int2", "smallint", "number(5,0)", "smallint"],
  integer: ["integer", "int4", "integer", "number(10,0)", "int"],
  bigint: ["bigint", "int8", "bigint", "number(19,0)", "bigint"],
  real: ["float", "float4", "float", "float", "float"],
  double: ["double", "float8", "double precision", "double precision", "double precision"],
  numeric: [NUMERIC, "numeric($p, $s)", "decimal($p,$s)", "number($p,$s)", NUMERIC],
  char: ["char($l)", "char(1)", "char(1)", "char(1 char)", "char(1)"],
  varchar: [
    VARCHAR,
    VARCHAR,
    [[SHORT_LOB, VARCHAR], "longtext"],
    [[4000, VARCHAR2], "long"],
    [[8000, VARCHAR], "varchar(MAX)"],
  ],
  text: ["character varying", "text", "longtext", "long", "varchar(MAX)"],
  clob: ["clob", "oid", "longtext", "clob", "varchar(MAX)"],
  nclob: ["nclob", "nclob", "longtext", "nclob", "nvarchar(MAX)"],
  varbinary: [
    VARBINARY,
    "bytea",
    lobOf("blob"),
    [[2000, "raw($l)"], "long raw"],
    [[8000, VARBINARY], "varbinary(MAX)"],
  ],
  bytes: ["longvarbinary", "bytea", [[MEDIUM_LOB, "mediumblob"], "longblob"], "long raw", "varbinary(MAX)"],
  blob: ["blob", "oid", "longblob", "blob", "varbinary(MAX)"],
  time: TIME_5,
  "time with time zone": TIME_5,
  timestamp: TIMESTAMP_5,
  "timestamp with time zone": TIMESTAMP_5,
  uuid: ["binary($l)", "uuid", "binary($l)", "raw($l)", "binary($l)"],
};

/** The others have a varchar and a check. */
export const WITH_ENUM_TYPE: readonly Database[] = ["h2", "mysql", "mariadb"];
/** There, the `native` generator is a sequence. */
export const PREFERRING_SEQUENCES: readonly Database[] = ["postgresql", "oracle"];

export function isLargeObject({ sql }: ColumnType, database: Database): boolean {
  return /^(n?clob|blob|oid|longtext|longblob)\b|\(max\)/.test(sql?.[database] ?? "");
}

type Sizes = Pick<ColumnType, "length" | "precision" | "scale">;

export function spell(name: SpeltTypeName, sizes: Sizes, hibernate: HibernateRelease): Record<Database, string> {
  const newer = hibernateHas(hibernate, "hasFinestTimestamps") ? HIBERNATE_7 : HIBERNATE_6;
  const table = hibernateHas(hibernate, "picksLongTypeByLength") ? newer : HIBERNATE_5;
  const [h2, postgresql, mysql, oracle, sqlserver, mariadb = mysql] = table[name];
  return {
    h2: sized(h2, sizes),
    postgresql: sized(postgresql, sizes),
    mysql: sized(mysql, sizes),
    mariadb: sized(mariadb, sizes),
    oracle: sized(oracle, sizes),
    sqlserver: sized(sqlserver, sizes),
  };
}

function sized(spelling: Spelling, { length, precision, scale }: Sizes): string {
  const choices = typeof spelling === "string" ? [spelling] : spelling;
  const choice = choices.find((each) => typeof each === "string" || (length ?? 0) <= each[0]) ?? "";
  const text = typeof choice === "string" ? choice : choice[1];
  return text.replace("$l", String(length)).replace("$p", String(precision)).replace("$s", String(scale));
}
