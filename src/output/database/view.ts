import { sqlType } from "../../build/sql-types.js";
import type { Table } from "../../model/mapping/mapping.js";
import { allEntities } from "../../model/mapping/walk.js";
import {
  foreignKeyOf,
  originOf,
  type Provenance,
  type StoredColumn,
  type StoredForeignKey,
  type StoredTable,
  stepsOf,
  storedTables,
} from "../../schema/stored-tables.js";
import { sortedBy } from "../../support/collections.js";
import type { ViewRequest } from "../request.js";
import type { DatabaseColumn, DatabaseRelation, DatabaseTable, DatabaseView } from "./types.js";

const STRUCTURAL_TYPES = { stub: "varbinary", position: "integer", discriminator: "varchar" };

export function databaseView({ mapping, roots }: ViewRequest): DatabaseView {
  const wanted = new Set(allEntities({ roots }));
  const isWanted = ({ provenance }: { provenance: Provenance }): boolean => wanted.has(provenance.entity);
  const { tables, links } = storedTables(mapping);
  return {
    tables: sortedBy(tables.filter(isWanted).map(tableView), (table) => table.name),
    relations: links.filter(isWanted).map((link) => ("copies" in link ? extensionView(link) : relationView(link))),
  };
}

function nameOf({ schema, name }: Table): string {
  return schema ? `${schema.name}.${name}` : name;
}

function memberOf(provenance: Provenance): string | null {
  return (
    stepsOf(provenance)
      .map(({ name }) => name)
      .join(".") || null
  );
}

function tableView({ table, provenance: { entity, attribute }, columns }: StoredTable): DatabaseTable {
  const { description } = attribute ?? entity;
  return { name: nameOf(table), entity: entity.name, description, columns: columns.map(columnView) };
}

function columnView(stored: StoredColumn): DatabaseColumn {
  const { column, primaryKey, provenance } = stored;
  const target = foreignKeyOf(stored)?.to.table;
  const { attribute } = provenance;
  return {
    name: column.name,
    type: typeOf(originOf(stored)),
    primaryKey,
    references: target ? nameOf(target) : null,
    nullable: column.nullable && !primaryKey,
    unique: column.unique,
    member: memberOf(provenance),
    description: attribute && attribute.kind !== "collection" ? attribute.description : null,
  };
}

function typeOf({ holds, column }: StoredColumn): string {
  if (typeof holds === "string") return STRUCTURAL_TYPES[holds];
  return holds.kind === "basic" ? sqlType(holds.type, column) : "unknown";
}

function relationView({ from, to, columns, provenance, unique, primaryKey }: StoredForeignKey): DatabaseRelation {
  return {
    from: nameOf(from.table),
    to: nameOf(to.table),
    label: memberOf(provenance) ?? "extends",
    optional: !primaryKey && columns.some((column) => column.nullable),
    unique,
    identifying: primaryKey,
  };
}

function extensionView({ table, copies }: StoredTable): DatabaseRelation {
  const shape = { optional: true, unique: true, identifying: false };
  return { from: nameOf(table), to: nameOf(copies?.table ?? table), label: "extends", ...shape };
}
