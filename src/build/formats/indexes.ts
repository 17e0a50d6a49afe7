import type { Entity, Mapping } from "../../model/mapping/mapping.js";
import { allEntities } from "../../model/mapping/walk.js";
import { deriveSchema } from "../../schema/derive.js";
import { namedTables } from "../../schema/lookups.js";
import type { DerivedColumn, DerivedTable } from "../../schema/provenance.js";

/** An index that the mapping asks for, and a format may have to leave out. */
export interface WantedIndex {
  readonly name: string;
  readonly table: DerivedTable;
  readonly columns: readonly DerivedColumn[];
}

export function indexesIn(mapping: Mapping): WantedIndex[] {
  if (!allEntities(mapping).some(mayHaveIndexes)) return [];
  return namedTables(deriveSchema(mapping)).flatMap((table) =>
    table.indexes.map(({ name, columns }) => ({
      name,
      table,
      columns: columns.flatMap((wanted) => table.columns.find((column) => column.name === wanted) ?? []),
    })),
  );
}

function mayHaveIndexes({ table, attributes }: Entity): boolean {
  return table?.indexes !== undefined || attributes.some(({ kind }) => kind === "collection" || kind === "component");
}
