import type { CollectionAttribute, Entity, ForeignKeyColumn, Table } from "../model/mapping/mapping.js";
import { ancestryOf } from "../model/mapping/walk.js";

/** The collection as JPA stores it when nothing names its table and the columns that join it. */
export function withDefaultNames(
  collection: CollectionAttribute,
  owner: Entity,
  entityOf: (className: string) => Entity | undefined,
): CollectionAttribute & { table: Table } {
  const { element } = collection;
  const tableNameOf = (entity: Entity): string =>
    ancestryOf(entity, entityOf).find(({ table }) => table)?.table?.name ?? entity.name;
  const target = "target" in element ? entityOf(element.target) : undefined;
  const name = target ? `${tableNameOf(owner)}_${tableNameOf(target)}` : `${owner.name}_${collection.name}`;
  return {
    ...collection,
    table: { name, quoted: false, schema: null },
    keyColumns: prefixed(owner.name, collection.keyColumns),
    element: "columns" in element ? { ...element, columns: prefixed(collection.name, element.columns) } : element,
  };
}

function prefixed(prefix: string, columns: ForeignKeyColumn[]): ForeignKeyColumn[] {
  return columns.map((column) => ({
    ...column,
    name: `${prefix}_${column.references.name}`,
    quoted: column.references.quoted,
  }));
}
