/** A table while its columns and constraints are gathered. */

import { hibernateHas } from "../model/capabilities/hibernate.js";
import { featuresOf } from "../model/mapping/features.js";
import type { CollectionAttribute, SqlName, Table } from "../model/mapping/mapping.js";
import { DATABASES } from "../model/settings/settings.js";
import type { Departures } from "./departures.js";
import { isLargeObject } from "./dialects.js";
import { nameKey } from "./names.js";
import type { DerivedColumn, DerivedForeignKey, DerivedTable, Provenance } from "./provenance.js";
import type { Constraint, MemberPath, SchemaCheck, SchemaIndex, SchemaTable, SchemaUniqueKey } from "./schema.js";

type Writable<Part> = { -readonly [Field in keyof Part]: Part[Field] };

export interface ColumnDraft extends Writable<DerivedColumn> {
  source: Writable<DerivedColumn["source"]>;
}

export interface TableDraft extends Writable<DerivedTable> {
  columns: ColumnDraft[];
  foreignKeys: DerivedForeignKey[];
  uniqueKeys: SchemaUniqueKey[];
  checks: SchemaCheck[];
  indexes: SchemaIndex[];
}

export function draftOf(
  table: Table,
  role: SchemaTable["role"],
  provenance: Provenance,
  copies: TableDraft | null = null,
): TableDraft {
  const { name, quoted, schema, catalog = null } = table;
  return {
    name,
    quoted,
    schema,
    catalog,
    member: provenance.member,
    role,
    comment: null,
    columns: [],
    primaryKey: null,
    uniqueKeys: [],
    foreignKeys: [],
    checks: [],
    indexes: [],
    source: { provenance, table, copies },
  };
}

export function columnNamed<Found extends SqlName>(
  table: { columns: readonly Found[] },
  wanted: SqlName,
): Found | undefined {
  return (
    table.columns.find(({ name }) => name === wanted.name) ??
    table.columns.find((column) => nameKey(column) === nameKey(wanted))
  );
}

export function constraintOn(columns: readonly { name: string }[], member: MemberPath): Constraint {
  return { name: null, columns: columns.map(({ name }) => name), member, createdBy: "mapping" };
}

export function uniqueKeyOn(columns: readonly SqlName[], member: MemberPath): SchemaUniqueKey {
  return { ...constraintOn(columns, member), databases: DATABASES };
}

export function setPrimaryKey(table: TableDraft, columns: readonly ColumnDraft[]): void {
  if (columns.length === 0) return;
  table.primaryKey = constraintOn([...new Set(columns)], table.member);
  for (const column of columns) column.nullable = false;
}

/** The rows of a set are told apart by all of their columns. */
export function addSetKey(
  table: TableDraft,
  { owner, elements }: Record<"owner" | "elements", ColumnDraft[]>,
  kind: CollectionAttribute["element"]["kind"],
  { format, hibernate }: Departures,
): void {
  const all = [...owner, ...elements];
  const isOwned = kind === "many-to-many" && elements.every(({ source }) => source.column.unique);
  if (format === null) {
    if (kind !== "component") setPrimaryKey(table, all);
  } else if (isOwned && format !== "hbm" && hibernateHas(hibernate, "keysOwnedSetsByElement"))
    setPrimaryKey(table, elements);
  else if (kind === "many-to-many" || elements.every(({ nullable }) => !nullable)) setPrimaryKey(table, all);
  else if (hibernateHas(hibernate, "keysNullableSets")) {
    const databases = DATABASES.filter((database) => !elements.some(({ type }) => isLargeObject(type, database)));
    table.uniqueKeys.push({ ...uniqueKeyOn(all, table.member), databases });
  }
}

/** With a table per class. The columns stay those of the parent, since they store the same members. */
export function repeatParent(table: TableDraft, parent: TableDraft): void {
  const inherited = new Set(parent.columns.map(nameKey));
  table.columns = [...parent.columns, ...table.columns.filter((column) => !inherited.has(nameKey(column)))];
  table.foreignKeys.unshift(...parent.foreignKeys.map((key) => ({ ...key, name: null })));
  table.uniqueKeys.unshift(...parent.uniqueKeys.map((key) => ({ ...key, name: null })));
  table.checks.unshift(...parent.checks);
  table.primaryKey = parent.primaryKey;
}

/** The unique keys and indexes that the mapping states of the table. */
export function addStatedKeys(table: TableDraft, { omittedIndexes, scriptedIndexes }: Departures): void {
  const { uniqueKeys = [], indexes = [] } = table.source.table;
  const memberOf = ([first]: SqlName[]): MemberPath => ((first && columnNamed(table, first)) ?? table).member;
  for (const { name, columns } of uniqueKeys)
    table.uniqueKeys.push({ ...uniqueKeyOn(columns, memberOf(columns)), name });
  for (const { name: stated, columns } of indexes) {
    const name = stated ?? `ix_${[table, ...columns].map((each) => each.name).join("_")}`.replace(/\W/g, "");
    const createdBy = scriptedIndexes?.has(name) ? "sql" : "mapping";
    if (createdBy === "mapping" && omittedIndexes?.has(name, table.source.provenance.entity)) continue;
    const descending = columns.filter((column) => column.descending).map((column) => column.name);
    table.indexes.push({ ...constraintOn(columns, memberOf(columns)), name, descending, createdBy });
  }
}

/** The comments, defaults and checks of an hbm.xml, which orm.xml cannot say. */
export function addStatedSql(table: TableDraft): void {
  if (!table.source.provenance.entity.source) return;
  for (const part of [table, ...table.columns]) {
    const stated = "column" in part.source ? part.source.column : part.source.table;
    if (!stated.features) continue;
    part.comment = featuresOf(stated, "comment")[0]?.text ?? null;
    if ("default" in part) part.default = featuresOf(stated, "default")[0]?.text ?? null;
    for (const { text } of featuresOf(stated, "check")) {
      const constraint = constraintOn(part === table ? [] : [part], part.member);
      table.checks.push({ ...constraint, condition: { kind: "sql", text }, databases: DATABASES });
    }
  }
}

/** Hibernate makes one of equal keys, and none that repeats the primary key. */
export function dropRepeatedKeys(table: TableDraft): void {
  if (table.uniqueKeys.length === 0) return;
  const keyOf = ({ columns }: Constraint): string => columns.toSorted().join("\n");
  const seen = new Set(table.primaryKey ? [keyOf(table.primaryKey)] : []);
  table.uniqueKeys = table.uniqueKeys.filter((key) => !seen.has(keyOf(key)) && seen.add(keyOf(key)));
}
