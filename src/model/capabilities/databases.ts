/** What each database takes. Those of H2, PostgreSQL, MySQL and MariaDB are tested on running servers. */

import { append } from "../../support/collections.js";
import { DATABASES, type Database } from "../settings/settings.js";

/** InnoDB's limits, with four bytes for each character. */
export interface RowLimits {
  /** The sum of the columns' declared sizes. */
  declaredBytes: number;
  /** What has to fit into the row's page. */
  pageBytes: number;
  /** What a value that is kept outside the page leaves in it. */
  pointerBytes: number;
  /** A column of up to this size is never kept outside the page. */
  inPageBytes: number;
}

/** Of a primary key or an index, where a table beyond them cannot be created or filled. */
export interface KeyLimits {
  bytes: number;
  primaryBytes: number;
  columns: number;
  characterBytes: number;
  /** The greatest length, and size, of a text that is no large object, which no key takes. */
  longest: number;
  /** Columns are shortened for it even where no database is named. */
  fitsUnnamed: boolean;
}

export interface DatabaseLimits {
  label: string;
  /** Of a table's or column's name. */
  nameBytes: number;
  /** What ends a quoted name. Hibernate does not escape it. */
  quote: string;
  /** In lower case: names that no column can have, quoted or not. */
  systemColumns: readonly string[];
  /** What needs quotes, beyond the words that every preset quotes. */
  reservedWords: readonly string[];
  /** What needs them only as a table's name. */
  reservedTables: readonly string[];
  /** It names a check after its table, with this and a number, and holds that name to `nameBytes` too. */
  checkInfix: string | null;
  /** Has an enum type, which takes constants that differ only in case for the same. */
  foldsEnums: boolean;
  /** Runs `(a, b) in (...)` on a join, as a batch of composite keys needs. H2 2.3 fails inside. */
  batchesCompositeKeys: boolean;
  columns: number;
  key: KeyLimits | null;
  row: RowLimits | null;
}

const INNODB = {
  nameBytes: 64,
  quote: "`",
  systemColumns: ["db_row_id", "db_trx_id", "db_roll_ptr"],
  foldsEnums: true,
  batchesCompositeKeys: true,
  columns: 1017,
};
const INNODB_KEY = { bytes: 3072, primaryBytes: 3072, characterBytes: 4, longest: Infinity, fitsUnnamed: true };
const INNODB_ROW = { declaredBytes: 65_535, pageBytes: 8126 };
const PLAIN = {
  quote: '"',
  systemColumns: [],
  reservedWords: [],
  reservedTables: [],
  checkInfix: null,
  foldsEnums: false,
  batchesCompositeKeys: true,
  key: null,
  row: null,
};

const TABLE: Record<Database, DatabaseLimits> = {
  h2: { ...PLAIN, label: "H2", nameBytes: 256, foldsEnums: true, batchesCompositeKeys: false, columns: 16_384 },
  postgresql: {
    ...PLAIN,
    label: "PostgreSQL",
    nameBytes: 63,
    systemColumns: ["xmin", "xmax", "cmin", "cmax", "ctid", "tableoid"],
    columns: 1600,
  },
  mysql: {
    ...INNODB,
    label: "MySQL",
    reservedWords: ["sets"],
    reservedTables: [],
    checkInfix: "_chk_",
    key: { ...INNODB_KEY, columns: 16 },
    row: { ...INNODB_ROW, pointerBytes: 40, inPageBytes: 40 },
  },
  mariadb: {
    ...INNODB,
    label: "MariaDB",
    reservedWords: ["master_demote_to_replica", "master_demote_to_slave"],
    // Its JDBC driver makes it read a function's name before a bracket as a call.
    reservedTables: `bit_and bit_or bit_xor curdate curtime date_add date_sub group_concat median mid now std stddev
      substr variance`.split(/\s+/),
    checkInfix: null,
    key: { ...INNODB_KEY, columns: 32 },
    row: { ...INNODB_ROW, pointerBytes: 20, inPageBytes: 255 },
  },
  oracle: {
    ...PLAIN,
    label: "Oracle",
    nameBytes: 128,
    columns: 1000,
    // With blocks of 8 kB.
    key: { bytes: 6398, primaryBytes: 6398, columns: 32, characterBytes: 4, longest: 4000, fitsUnnamed: false },
  },
  sqlserver: {
    ...PLAIN,
    label: "SQL Server",
    nameBytes: 128,
    quote: "]",
    columns: 1024,
    key: { bytes: 1700, primaryBytes: 900, columns: 32, characterBytes: 1, longest: 8000, fitsUnnamed: false },
  },
};

const NONE: readonly DatabaseLimits[] = [];
const ALL = DATABASES.map((name) => TABLE[name]);

/** The databases that the output has to work on: the named one, or else all. */
export function databasesFor(database: Database | undefined): readonly DatabaseLimits[] {
  return database === undefined ? ALL : [TABLE[database]];
}

export function nameBytesFor(database: Database | undefined): number {
  return Math.min(...databasesFor(database).map(({ nameBytes }) => nameBytes));
}

type NameList = "systemColumns" | "reservedWords" | "reservedTables";

const OWNERS: Record<NameList, Map<string, DatabaseLimits[]>> = {
  systemColumns: new Map(),
  reservedWords: new Map(),
  reservedTables: new Map(),
};
for (const database of ALL) {
  for (const list of ["systemColumns", "reservedWords", "reservedTables"] as const) {
    for (const name of database[list]) append(OWNERS[list], name, database);
  }
}

/** Those of the databases that have this name, in lower case, in the list. */
export function listing(databases: readonly DatabaseLimits[], list: NameList, name: string): readonly DatabaseLimits[] {
  const owners = OWNERS[list].get(name);
  return owners ? among(databases, owners) : NONE;
}

function among(databases: readonly DatabaseLimits[], owners: readonly DatabaseLimits[]): DatabaseLimits[] {
  return owners.filter((owner) => databases.includes(owner));
}

/** Whether any list of any database has this name. */
export function isListed(name: string): boolean {
  return OWNERS.systemColumns.has(name) || OWNERS.reservedWords.has(name) || OWNERS.reservedTables.has(name);
}

/** In one statement on MySQL and MariaDB. The others stop at a number of columns, which as many tables soon reach. */
export const MOST_JOINED_TABLES = 61;

/** The most that PostgreSQL takes. The others turn it into a long type. */
export const LONGEST_VARCHAR = 10_485_760;

/** What the JSON type of each database does with a decimal. `text`: hbmgen's converters are not tested with its type. */
export const DATABASE_JSON: Readonly<Record<Database, "exact" | "rounding" | "text">> = {
  h2: "exact",
  postgresql: "exact",
  mysql: "rounding",
  mariadb: "exact",
  oracle: "text",
  sqlserver: "text",
};
