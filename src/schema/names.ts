import type { SqlName, Table } from "../model/mapping/mapping.js";
import type { QualifiedName } from "./schema.js";

export function nameOf({ name, quoted, schema, catalog }: Table): QualifiedName {
  return { name, quoted, schema, catalog: catalog ?? null };
}

/** Equal for the names that Hibernate takes for one. */
export function nameKey({ name, quoted }: SqlName): string {
  return quoted ? name : name.toLowerCase();
}

export function tableKey(table: Table): string {
  return table.schema ? `${nameKey(table.schema)}.${nameKey(table)}` : nameKey(table);
}
