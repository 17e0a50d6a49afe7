/** The statements for a whole schema, as `schemaOn` gives it, in an order in which they can be run. */
import type { Database } from "../../model/settings/settings.js";
import { nameKey } from "../../schema/names.js";
import type { QualifiedName, Schema, SchemaForeignKey, SchemaTable } from "../../schema/schema.js";
import { tablesToCreate } from "../../schema/shared-tables.js";
import { SqlSpelling } from "./spelling.js";

export function createStatements(schema: Schema, database: Database): string[] {
  const sql = new SqlSpelling(database);
  const tables = [...tablesToCreate(schema.tables).values()].flatMap((table) => sql.createTable(table));
  return [...preliminariesOf(schema, sql), ...tables, ...foreignKeysOf(schema.tables, schema, sql)];
}

/** Those that add to Hibernate's tables what no mapping can say. */
export function scriptOnlyStatements(schema: Schema, database: Database): string[] {
  const sql = new SqlSpelling(database);
  const isOurs = ({ createdBy }: Pick<SchemaForeignKey, "createdBy">): boolean => createdBy === "sql";
  const referring = schema.tables.map((table) => ({ ...table, foreignKeys: table.foreignKeys.filter(isOurs) }));
  return [
    ...schema.tables.flatMap((table) => [
      ...table.uniqueKeys.filter(isOurs).map((key) => sql.addUniqueKey(table, key)),
      ...table.checks
        .filter(isOurs)
        .map((check) => `alter table ${sql.qualified(table)} add ${sql.check(table, check)}`),
      ...table.indexes.filter(isOurs).map((index) => sql.createIndex(table, index)),
    ]),
    ...foreignKeysOf(referring, schema, sql),
  ];
}

export function preliminariesOf(
  { tables, sequences }: Pick<Schema, "tables" | "sequences">,
  sql: SqlSpelling,
): string[] {
  const namespaces = new Set([...tables, ...sequences].flatMap((name) => sql.createNamespace(name)));
  return [...namespaces, ...sequences.flatMap((sequence) => sql.createSequence(sequence))];
}

export function foreignKeysOf(tables: readonly SchemaTable[], whole: Schema, sql: SqlSpelling): string[] {
  const keyOf = (name: QualifiedName): string =>
    [name.catalog, name.schema, name].map((part) => part && nameKey(part)).join("\0");
  const targets = new Map(whole.tables.map((table) => [keyOf(table), table]));
  return tables.flatMap((table) =>
    table.foreignKeys.flatMap((key) => {
      const target = targets.get(keyOf(key.target));
      return target ? sql.addForeignKey(table, key, target) : [];
    }),
  );
}
