import type { DerivedColumn, DerivedForeignKey, DerivedSchema, DerivedTable } from "./provenance.js";

/** The column that a foreign key's column gets its type from; any other is its own. */
export function originOf(column: DerivedColumn): DerivedColumn {
  return column.source.origin ?? column;
}

export function inPrimaryKey({ name }: DerivedColumn, { primaryKey }: DerivedTable): boolean {
  return primaryKey?.columns.includes(name) ?? false;
}

/** Without those that it repeats from its parent's table, with a table per class. */
export function ownForeignKeys({ foreignKeys, source: { copies } }: DerivedTable): readonly DerivedForeignKey[] {
  if (!copies) return foreignKeys;
  const repeated = new Set(copies.foreignKeys.map(({ source }) => source.columns));
  return foreignKeys.filter(({ source }) => !repeated.has(source.columns));
}

/** Each table that the mapping names, those of abstract classes in their place among the entities'. */
export function namedTables({ entities, tables, abstractTables }: DerivedSchema): readonly DerivedTable[] {
  if (abstractTables.length === 0) return tables;
  const positions = new Map(entities.map(({ type }, position) => [type, position]));
  const positionOf = ({ role, member }: DerivedTable): number =>
    (role === "entity" ? positions.get(member.type) : undefined) ?? entities.length;
  return [...abstractTables, ...tables].sort((a, b) => positionOf(a) - positionOf(b));
}
