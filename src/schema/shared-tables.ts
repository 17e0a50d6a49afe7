import { qualifiedKey } from "./diff.js";
import { nameKey } from "./names.js";
import type { SchemaTable } from "./schema.js";

/**
 * A table that several entities map stands in a `Schema` once for each, and is created once, with the columns and
 * constraints of all. By the first of them.
 */
export function tablesToCreate(tables: readonly SchemaTable[]): Map<SchemaTable, SchemaTable> {
  const firsts = new Map<string, SchemaTable>();
  const created = new Map<SchemaTable, SchemaTable>();
  for (const table of tables) {
    const first = firsts.get(qualifiedKey(table)) ?? table;
    firsts.set(qualifiedKey(table), first);
    const sofar = created.get(first);
    created.set(first, sofar ? joined(sofar, table) : table);
  }
  return created;
}

function joined(first: SchemaTable, other: SchemaTable): SchemaTable {
  const both = <Part>(partsOf: (table: SchemaTable) => readonly Part[], keyOf: (part: Part) => unknown): Part[] => {
    const known = new Set(partsOf(first).map(keyOf));
    return [...partsOf(first), ...partsOf(other).filter((part) => !known.has(keyOf(part)))];
  };
  const byName = ({ name }: { name: string | null }): string | null => name;
  return {
    ...first,
    columns: both(({ columns }) => columns, nameKey),
    uniqueKeys: both(({ uniqueKeys }) => uniqueKeys, byName),
    foreignKeys: both(({ foreignKeys }) => foreignKeys, byName),
    checks: both(({ checks }) => checks, byName),
    indexes: both(({ indexes }) => indexes, byName),
  };
}
