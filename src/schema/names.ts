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

/** From a mapping file, which quotes with backticks or double quotes. */
export function parsedName(text: string): SqlName {
  const quoted = /^[`"](.*)[`"]$/s.exec(text)?.[1];
  return { name: quoted ?? text, quoted: quoted !== undefined };
}
