import { schemaOn } from "../../build/database/on-database.js";
import { schemaOf } from "../../build/formats/schema.js";
import { databasesFor } from "../../model/capabilities/databases.js";
import type { TargetFormat } from "../../model/capabilities/formats.js";
import { featuresOf } from "../../model/mapping/features.js";
import type { Mapping } from "../../model/mapping/mapping.js";
import { allEntities } from "../../model/mapping/walk.js";
import { DATABASES, type Database } from "../../model/settings/settings.js";
import { presetRules } from "../../presets/presets.js";
import type { DerivedColumn, DerivedTable } from "../../schema/provenance.js";
import type { MemberPath, SchemaTable } from "../../schema/schema.js";
import { tablesToCreate } from "../../schema/shared-tables.js";
import { HbmgenError } from "../../support/diagnostics.js";
import type { ViewRequest } from "../request.js";
import { commentText, SqlSpelling } from "./spelling.js";
import { foreignKeysOf, preliminariesOf } from "./statements.js";
import type { SqlTable, SqlView } from "./types.js";

const FILES: Record<TargetFormat, string> = { hbm: "hbm.xml", hbm2: "hbm.xml", orm: "orm.xml", mapping: "mapping.xml" };

export function sqlView({ mapping, roots, mappingFormat = "orm" }: ViewRequest, database: Database): SqlView {
  const sql = new SqlSpelling(database);
  const derived = schemaOf(mapping, mappingFormat, presetRules(mapping.preset));
  const whole = schemaOn(derived, database);
  const wanted = new Set(allEntities({ roots }).map(({ type }) => type));
  const isWanted = ({ type }: MemberPath): boolean => wanted.has(type);
  const tables = whole.tables.filter(({ member }) => isWanted(member));
  const sequences = whole.sequences.filter(({ members }) => members.some(isWanted));
  const sources = new Map(whole.tables.map((table, position) => [table, derived.tables[position]]));
  return {
    database: databasesFor(database)[0]?.label ?? database,
    mappingFile: FILES[mappingFormat],
    preliminaries: preliminariesOf({ tables, sequences }, sql),
    tables: [...tablesToCreate(tables)].map(([first, table]) => tableView(table, sources.get(first), sql)),
    foreignKeys: foreignKeysOf(tables, whole, sql),
    databaseObjects: mappingFormat === "orm" ? [] : databaseObjectsOf(mapping, database),
  };
}

/** Refuses a mapping that names none. */
export function databaseOf({ database }: Mapping): Database {
  if (database) return database;
  throw new HbmgenError({
    code: "database-needed",
    message: "SQL differs from one database to the next, and none is named.",
    fix: `Add --database, or "database" in the config: one of ${DATABASES.join(", ")}.`,
  });
}

function tableView(table: SchemaTable, derived: DerivedTable | undefined, sql: SqlSpelling): SqlTable {
  const provenance = derived?.source.provenance;
  const columns = table.columns.map((column, position) => ({
    comments: commentsOf(descriptionOf(derived?.columns[position])),
    text: sql.column(column),
  }));
  return {
    name: sql.qualified(table),
    comments: table.role === "generator" ? [] : commentsOf((provenance?.attribute ?? provenance?.entity)?.description),
    lines: [...columns, ...sql.tableConstraints(table).map((text) => ({ comments: [], text }))],
    options: sql.tableOptions(table),
    statements: sql.afterTable(table),
  };
}

/** That of a collection is over its table. */
function descriptionOf(column: DerivedColumn | undefined): string | null {
  const attribute = column?.source.provenance.attribute;
  return attribute && attribute.kind !== "collection" ? attribute.description : null;
}

function commentsOf(description: string | null | undefined): string[] {
  return (description ?? "")
    .split(/\r\n?|\n/)
    .map(commentText)
    .filter(Boolean);
}

/** One that names dialects is for those alone. */
function databaseObjectsOf(mapping: Mapping, database: Database): string[] {
  const isMeant = (dialect: string): boolean => dialect.toLowerCase().replace(/.*\./, "").startsWith(database);
  return featuresOf(mapping, "database-object")
    .filter(({ dialects }) => dialects.length === 0 || dialects.some(isMeant))
    .map(({ create }) => create.trim().replace(/;$/, ""));
}
