import { sqlType } from "../../build/sql-types.js";
import type { Entity } from "../../model/mapping/mapping.js";
import { allEntities, deepAttributes, ownAttributes } from "../../model/mapping/walk.js";
import { idHolderOf } from "../../schema/declared.js";
import { deriveSchema } from "../../schema/derive.js";
import { inPrimaryKey, namedTables, originOf, ownForeignKeys } from "../../schema/lookups.js";
import {
  type DerivedColumn,
  type DerivedForeignKey,
  type DerivedTable,
  type Provenance,
  stepsOf,
} from "../../schema/provenance.js";
import type { QualifiedName } from "../../schema/schema.js";
import { sortedBy } from "../../support/collections.js";
import type { ViewRequest } from "../request.js";
import type { DatabaseColumn, DatabaseRelation, DatabaseTable, DatabaseView } from "./types.js";

export function databaseView({ mapping, roots }: Pick<ViewRequest, "mapping" | "roots">): DatabaseView {
  const entities = allEntities({ roots });
  const wanted = new Set(entities);
  const isWanted = ({ provenance }: { provenance: Provenance }): boolean => wanted.has(provenance.entity);
  const tables = namedTables(deriveSchema(mapping));
  const relations = tables.flatMap((table) => {
    const { copies, provenance } = table.source;
    const keys = ownForeignKeys(table).map((key) => ({ ...key.source, view: relationView(table, key) }));
    return copies ? [{ provenance, view: extensionView(table, copies) }, ...keys] : keys;
  });
  return {
    tables: sortedBy(tables.filter(({ source }) => isWanted(source)).map(tableView), (table) => table.name),
    relations: inModelOrder(relations.filter(isWanted), entities).map(({ view }) => view),
  };
}

/** What the entities say comes first, then what their collections do, and then the collections inside those. */
function inModelOrder<Item extends { provenance: Provenance }>(items: Item[], entities: Entity[]): Item[] {
  const owners = [...entities, ...deepAttributes(entities.flatMap(ownAttributes))];
  const positions = new Map(owners.map((owner, position) => [owner, position]));
  const ranked = items.map((item) => {
    const collections = stepsOf(item.provenance).filter(({ kind }) => kind === "collection");
    return {
      item,
      depth: collections.length,
      position: positions.get(collections.at(-1) ?? item.provenance.entity) ?? 0,
    };
  });
  return ranked.sort((a, b) => a.depth - b.depth || a.position - b.position).map(({ item }) => item);
}

function nameOf({ schema, name }: QualifiedName): string {
  return schema ? `${schema.name}.${name}` : name;
}

function memberOf(provenance: Provenance): string | null {
  return (
    stepsOf(provenance)
      .map(({ name }) => name)
      .join(".") || null
  );
}

function tableView(table: DerivedTable): DatabaseTable {
  const { entity, attribute } = table.source.provenance;
  const { description } = attribute ?? entity;
  const columns = table.columns.map((column) => columnView(table, column));
  return { name: nameOf(table), entity: entity.name, description, columns };
}

function columnView(table: DerivedTable, derived: DerivedColumn): DatabaseColumn {
  const { column, provenance } = derived.source;
  const ofId = idHolderOf(derived) && table.foreignKeys.find(({ columns }) => columns.includes(derived.name));
  const foreignKey = derived.source.foreignKey ?? ofId;
  const { attribute } = provenance;
  return {
    name: derived.name,
    type: typeOf(originOf(derived)),
    primaryKey: inPrimaryKey(derived, table),
    references: foreignKey ? nameOf(foreignKey.target) : null,
    nullable: derived.nullable,
    unique: column.unique,
    member: memberOf(provenance),
    description: attribute && attribute.kind !== "collection" ? attribute.description : null,
  };
}

/** The standard's name, which is the same for all databases, unless the mapping states the SQL. */
function typeOf({ role, type, source: { value, column, foreignKey } }: DerivedColumn): string {
  if (type.definition) return type.definition;
  if (value) return sqlType(value.type, column);
  if (foreignKey) return "unknown";
  if (role === "counter" || role === "row-id") return type.name;
  return role === "position" ? "integer" : role === "discriminator" ? "varchar" : "varbinary";
}

function relationView(table: DerivedTable, { columns, target, source }: DerivedForeignKey): DatabaseRelation {
  const identifying = columns.every((name) => table.primaryKey?.columns.includes(name));
  return {
    from: nameOf(table),
    to: nameOf(target),
    label: memberOf(source.provenance) ?? (table.role === "secondary" ? "secondary table" : "extends"),
    optional: !identifying && source.columns.some((column) => column.nullable),
    unique: source.unique,
    identifying,
  };
}

function extensionView(table: DerivedTable, copied: DerivedTable): DatabaseRelation {
  return {
    from: nameOf(table),
    to: nameOf(copied),
    label: "extends",
    optional: true,
    unique: true,
    identifying: false,
  };
}
