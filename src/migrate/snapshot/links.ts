/** The rows that hold the values of a member, however it is stored. */
import type { SchemaColumn, SchemaTable } from "../../schema/schema.js";
import { type Cell, type Field, holdsEntities, type StoredEntity, type StoredModel } from "./stored-model.js";

/** Each row of the table ties an owner to one value, component or entity. A plain member's link is its entity's table. */
export interface Link {
  readonly table: SchemaTable;
  readonly ownerEntity: StoredEntity;
  /** Like `target`, in the order of the entity's key. */
  readonly owner: readonly SchemaColumn[];
  readonly targetEntity: StoredEntity | undefined;
  readonly target: readonly SchemaColumn[];
  readonly position: SchemaColumn | undefined;
  readonly mapKey: readonly SchemaColumn[];
  /** An owner may have several rows. */
  readonly isMany: boolean;
}

/** One for each table: there are several with a table per class, and none if the format does not store the field. */
export function linksOf(field: Field, model: StoredModel): Link[] {
  if (field.member.mappedBy === undefined) {
    const tables = field.cells.length === 1 ? field.cells.map(tableOf) : [...new Set(field.cells.map(tableOf))];
    return tables.map((table) => linkIn(table, field, model));
  }
  const owning = model.owningEndOf(field);
  if (!owning || owning.member.mappedBy !== undefined) return [];
  return linksOf(owning, model).map((link) => ({
    ...reversed(link, field.collection !== null),
    ownerEntity: field.entity,
    position: columnsOf(field, link.table, "position")[0],
    mapKey: columnsOf(field, link.table, "map-key"),
  }));
}

/** As seen from the other end. */
export function reversed(link: Link, isMany: boolean): Link {
  return {
    table: link.table,
    ownerEntity: link.targetEntity ?? link.ownerEntity,
    owner: link.target,
    targetEntity: link.ownerEntity,
    target: link.owner,
    position: undefined,
    mapKey: [],
    isMany,
  };
}

export function columnsOf(field: Field | null, table: SchemaTable, part: Cell["part"]): SchemaColumn[] {
  return field?.cells.filter((cell) => cell.table === table && cell.part === part).map(({ column }) => column) ?? [];
}

function linkIn(table: SchemaTable, field: Field, model: StoredModel): Link {
  const { collection } = field;
  const ordered = (columns: SchemaColumn[]): readonly SchemaColumn[] => model.inKeyOrder(table, columns) ?? columns;
  const targetEntity = model.targetOf(field);
  const isOneToMany = collection !== null && holdsEntities(table);
  return {
    table,
    ownerEntity: field.entity,
    owner: collection ? ordered(columnsOf(collection, table, "owner")) : model.keyOf(table),
    targetEntity,
    target: !targetEntity ? [] : isOneToMany ? model.keyOf(table) : ordered(columnsOf(field, table, "value")),
    position: columnsOf(collection, table, "position")[0],
    mapKey: columnsOf(collection, table, "map-key"),
    isMany: collection !== null,
  };
}

function tableOf({ table }: Cell): SchemaTable {
  return table;
}
