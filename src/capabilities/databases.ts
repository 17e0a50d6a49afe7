/** What each database takes. */

export const DATABASES = ["h2", "postgresql", "mysql", "mariadb", "oracle", "sqlserver"] as const;
export type Database = (typeof DATABASES)[number];

export interface DatabaseLimits {
  /** Of a table's or column's name. */
  nameBytes: number;
}

const TABLE: Record<Database, DatabaseLimits> = {
  h2: { nameBytes: 256 },
  postgresql: { nameBytes: 63 },
  mysql: { nameBytes: 64 },
  mariadb: { nameBytes: 64 },
  oracle: { nameBytes: 128 },
  sqlserver: { nameBytes: 128 },
};

const PORTABLE: DatabaseLimits = { nameBytes: Math.min(...DATABASES.map((name) => TABLE[name].nameBytes)) };

/** With no database named, the limits that hold on all. */
export function limitsOf(database: Database | null): DatabaseLimits {
  return database === null ? PORTABLE : TABLE[database];
}
