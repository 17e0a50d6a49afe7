/** The text of a snapshot: a line for each member, column and key, without what goes without saying. */
import type { HibernateRelease } from "../../model/capabilities/hibernate.js";
import type { SqlName } from "../../model/mapping/mapping.js";
import type { MigrationTool } from "../../model/settings/migrations.js";
import type { Database } from "../../model/settings/settings.js";
import { everywhere } from "../../schema/column-types.js";
import type {
  ColumnType,
  Constraint,
  MemberPath,
  QualifiedName,
  SchemaCheck,
  SchemaColumn,
  SchemaEntity,
  SchemaForeignKey,
  SchemaFormat,
  SchemaTable,
} from "../../schema/schema.js";
import { isRecord, sortedBy } from "../../support/collections.js";
import type { ModelMember, NamedType, Snapshot } from "./snapshot.js";

export const SNAPSHOT_VERSION = 1;

export interface ScriptRecord {
  readonly version: string;
  /** Absent for a baseline, which has no script. */
  readonly id?: string;
}

/** A snapshot, with what ties it to its folder. */
export interface History {
  readonly snapshot: Snapshot;
  readonly tool: MigrationTool;
  readonly scripts: readonly ScriptRecord[];
}

/** A path in the type of the table, or any member. */
type MemberEntry = string | MemberPath;

interface NameEntry {
  name: string;
  quoted?: true;
  schema?: SqlName;
  catalog?: SqlName;
}

interface ColumnEntry extends NameEntry {
  member?: MemberEntry;
  role?: SchemaColumn["role"];
  sql?: string;
  type: ColumnType["name"];
  length?: number;
  precision?: number;
  scale?: number;
  stated?: true;
  notNull?: true;
  identity?: true;
  default?: NonNullable<SchemaColumn["default"]>;
  comment?: string;
  keyPart?: string;
  sharedWith?: readonly MemberPath[];
  javaType?: string;
  enum?: NonNullable<SchemaColumn["enum"]>;
  json?: true;
}

interface KeyEntry {
  name?: string;
  columns: readonly string[];
  member?: MemberEntry;
  sqlOnly?: true;
}

interface TableEntry extends NameEntry {
  member: MemberPath;
  role: SchemaTable["role"];
  comment?: string;
  columns: ColumnEntry[];
  primaryKey?: KeyEntry;
  uniqueKeys?: KeyEntry[];
  foreignKeys?: (KeyEntry &
    Pick<SchemaForeignKey, "role" | "targetColumns"> & { target: NameEntry; onDelete?: "cascade" | "set null" })[];
  checks?: (KeyEntry & Pick<SchemaCheck, "condition">)[];
  indexes?: (KeyEntry & { name: string; descending?: readonly string[] })[];
}

interface EntityEntry extends Pick<SchemaEntity, "type" | "name"> {
  parent?: string;
  abstract?: true;
  inheritance?: NonNullable<SchemaEntity["inheritance"]>;
  table?: NameEntry;
  discriminatorValue?: string;
  members: readonly ModelMember[];
}

/** schemas/snapshot.schema.json describes it. */
export interface SnapshotFile {
  hbmgenSnapshot: typeof SNAPSHOT_VERSION;
  /** Makes it an empty changelog to Liquibase's `includeAll`. */
  databaseChangeLog?: [];
  database: Database;
  tool: MigrationTool;
  format: SchemaFormat;
  hibernate: HibernateRelease;
  baselined?: true;
  scripts: readonly ScriptRecord[];
  entities: EntityEntry[];
  types: readonly NamedType[];
  tables: TableEntry[];
  sequences: (NameEntry & { members: readonly MemberPath[]; start: number; step: number })[];
}

const flag = (value: boolean): true | undefined => value || undefined;
const some = <Item>(items: readonly Item[]): Item[] | undefined => (items.length > 0 ? [...items] : undefined);

type Body = Pick<SnapshotFile, "entities" | "types" | "tables" | "sequences">;

/** A run prints one snapshot twice: to compare it with the file, and again with its new script. */
const bodies = new WeakMap<Snapshot, string>();

export function textOf({ snapshot, tool, scripts }: History): string {
  const { database, schema } = snapshot;
  const head: Omit<SnapshotFile, keyof Body> = {
    hbmgenSnapshot: SNAPSHOT_VERSION,
    databaseChangeLog: tool === "liquibase" ? [] : undefined,
    database,
    tool,
    format: schema.format,
    hibernate: schema.hibernate,
    baselined: flag(snapshot.baselined),
    scripts,
  };
  const body = bodies.get(snapshot) ?? printedFields(bodyOf(snapshot), "  ");
  bodies.set(snapshot, body);
  return `{\n${printedFields(head, "  ")},\n${body}\n}\n`;
}

function bodyOf({ database, schema, members, types }: Snapshot): Body {
  return {
    entities: schema.entities.map((entity) => ({
      type: entity.type,
      name: entity.name,
      parent: entity.parent ?? undefined,
      abstract: flag(entity.abstract),
      inheritance: entity.inheritance ?? undefined,
      table: entity.table ? nameEntry(entity.table) : undefined,
      discriminatorValue: entity.discriminatorValue ?? undefined,
      members: members.get(entity.type) ?? [],
    })),
    types: sortedBy(types.values(), ({ type }) => type),
    tables: sortedBy(schema.tables, ({ name }) => name).map((table) => tableEntry(table, database)),
    sequences: schema.sequences.map((each) => ({
      ...nameEntry(each),
      members: each.members,
      start: each.start,
      step: each.step,
    })),
  };
}

const DEEPEST_INDENT = 6;

/** Lists of objects get a line for each, down to the parts of a table. */
function printed(value: unknown, indent: string): string {
  if (indent.length > DEEPEST_INDENT) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (isList(value)) return `[\n${value.map((item) => inner + printed(item, inner)).join(",\n")}\n${indent}]`;
  const isOpened = indent.length < DEEPEST_INDENT && isRecord(value) && Object.values(value).some(isList);
  return isOpened ? `{\n${printedFields(value, inner)}\n${indent}}` : JSON.stringify(value);
}

function printedFields(record: object, indent: string): string {
  const fields = Object.entries(record).filter(([, value]) => value !== undefined);
  return fields.map(([key, value]) => `${indent}"${key}": ${printed(value, indent)}`).join(",\n");
}

function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) && isRecord(value[0]);
}

function nameEntry({ name, quoted, schema, catalog }: QualifiedName): NameEntry {
  return { name, quoted: flag(quoted), schema: schema ?? undefined, catalog: catalog ?? undefined };
}

function tableEntry(table: SchemaTable, database: Database): TableEntry {
  const memberEntry = (member: MemberPath): MemberEntry | undefined =>
    member.type !== table.member.type
      ? member
      : member.path === table.member.path
        ? undefined
        : (member.path ?? member);
  const keyEntry = (key: Pick<SchemaForeignKey, keyof Constraint>): KeyEntry => ({
    name: key.name ?? undefined,
    columns: key.columns,
    member: memberEntry(key.member),
    sqlOnly: flag(key.createdBy === "sql"),
  });
  const columnEntry = ({ type, ...column }: SchemaColumn): ColumnEntry => ({
    name: column.name,
    quoted: flag(column.quoted),
    sql: type.sql?.[database],
    notNull: flag(!column.nullable),
    identity: flag(column.identityOn.includes(database)),
    default: column.default ?? undefined,
    member: memberEntry(column.member),
    role: column.role === "value" ? undefined : column.role,
    keyPart: column.keyPart ?? undefined,
    sharedWith: some(column.sharedWith),
    type: type.name,
    length: type.length ?? undefined,
    precision: type.precision ?? undefined,
    scale: type.scale ?? undefined,
    stated: flag(type.definition !== null),
    javaType: column.javaType === "java.lang.String" ? undefined : (column.javaType ?? undefined),
    enum: column.enum ?? undefined,
    json: flag(column.holdsJson),
    comment: column.comment ?? undefined,
  });
  return {
    ...nameEntry(table),
    member: table.member,
    role: table.role,
    comment: table.comment ?? undefined,
    columns: table.columns.map(columnEntry),
    primaryKey: table.primaryKey ? keyEntry(table.primaryKey) : undefined,
    uniqueKeys: some(table.uniqueKeys.map(keyEntry)),
    foreignKeys: some(
      table.foreignKeys.map((key) => ({
        ...keyEntry(key),
        role: key.role,
        target: nameEntry(key.target),
        targetColumns: key.targetColumns,
        onDelete: key.onDelete ?? undefined,
      })),
    ),
    checks: some(table.checks.map((check) => ({ ...keyEntry(check), condition: check.condition }))),
    indexes: some(
      table.indexes.map((index) => ({ ...keyEntry(index), name: index.name, descending: some(index.descending) })),
    ),
  };
}

export function historyOf(file: SnapshotFile): History {
  const { database, format, hibernate, tool, scripts } = file;
  const entities = file.entities.map(
    (entity): SchemaEntity => ({
      type: entity.type,
      name: entity.name,
      parent: entity.parent ?? null,
      abstract: entity.abstract ?? false,
      inheritance: entity.inheritance ?? null,
      table: entity.table ? nameFrom(entity.table) : null,
      discriminatorValue: entity.discriminatorValue ?? null,
    }),
  );
  const databases = [database];
  const sequences = file.sequences.map((each) => ({ ...each, ...nameFrom(each), databases }));
  const snapshot: Snapshot = {
    database,
    schema: { format, hibernate, entities, tables: file.tables.map((table) => tableFrom(table, databases)), sequences },
    baselined: file.baselined ?? false,
    members: new Map(file.entities.map(({ type, members }) => [type, members])),
    types: new Map(file.types.map((each) => [each.type, each])),
  };
  return { snapshot, tool, scripts };
}

function nameFrom({ name, quoted, schema, catalog }: NameEntry): QualifiedName {
  return { name, quoted: quoted ?? false, schema: schema ?? null, catalog: catalog ?? null };
}

function tableFrom(table: TableEntry, databases: readonly Database[]): SchemaTable {
  const memberFrom = (member: MemberEntry = table.member): MemberPath =>
    typeof member === "string" ? { type: table.member.type, path: member } : member;
  const keyFrom = (key: KeyEntry): Constraint => ({
    name: key.name ?? null,
    columns: key.columns,
    member: memberFrom(key.member),
    createdBy: key.sqlOnly ? "sql" : "mapping",
  });
  const columnFrom = (column: ColumnEntry): SchemaColumn => ({
    name: column.name,
    quoted: column.quoted ?? false,
    member: memberFrom(column.member),
    role: column.role ?? "value",
    keyPart: column.keyPart ?? null,
    sharedWith: column.sharedWith ?? [],
    type: typeFrom(column),
    nullable: !column.notNull,
    identityOn: column.identity ? databases : [],
    default: column.default ?? null,
    comment: column.comment ?? null,
    javaType: column.javaType ?? null,
    enum: column.enum ?? null,
    holdsJson: column.json ?? false,
  });
  return {
    ...nameFrom(table),
    member: table.member,
    role: table.role,
    comment: table.comment ?? null,
    columns: table.columns.map(columnFrom),
    primaryKey: table.primaryKey ? keyFrom(table.primaryKey) : null,
    uniqueKeys: table.uniqueKeys?.map((key) => ({ ...keyFrom(key), databases })) ?? [],
    foreignKeys:
      table.foreignKeys?.map((key) => ({
        ...keyFrom(key),
        role: key.role,
        target: nameFrom(key.target),
        targetColumns: key.targetColumns,
        onDelete: key.onDelete ?? null,
      })) ?? [],
    checks: table.checks?.map((check) => ({ ...keyFrom(check), condition: check.condition, databases })) ?? [],
    indexes:
      table.indexes?.map((index) => ({ ...keyFrom(index), name: index.name, descending: index.descending ?? [] })) ??
      [],
  };
}

/** Only the spelling of the snapshot's own database is ever read. */
function typeFrom({ type, sql, length, precision, scale, stated }: ColumnEntry): ColumnType {
  return {
    name: type,
    length: length ?? null,
    precision: precision ?? null,
    scale: scale ?? null,
    definition: (stated && sql) || null,
    sql: sql === undefined ? null : everywhere(sql),
  };
}
