/** A foreign key's columns are like those that they refer to. */
import type { DerivedColumn, DerivedTable } from "./provenance.js";
import { columnNamed, type TableDraft } from "./table-draft.js";

export function takeReferredTypes(tables: readonly TableDraft[]): void {
  for (const { columns } of tables) {
    for (const column of columns) {
      if (!column.source.foreignKey) continue;
      const chain = chainFrom(column);
      const origin = chain.at(-1) ?? column;
      column.source.origin = origin;
      if (column.type.definition === null) column.type = origin.type;
      column.enum = origin.enum;
      if (column.source.foreignKey.columns.length > 1) column.keyPart = keyPartOf(chain);
    }
  }
}

/** The column, the one that it refers to, and so on. */
function chainFrom(column: DerivedColumn): DerivedColumn[] {
  const chain = [column];
  for (let next = referredBy(column); next && !chain.includes(next); next = referredBy(next)) chain.push(next);
  return chain;
}

function referredBy({ name, source: { foreignKey } }: DerivedColumn): DerivedColumn | undefined {
  const wanted = foreignKey?.targetColumns[foreignKey.columns.indexOf(name)];
  if (!foreignKey || wanted === undefined) return undefined;
  for (let table: DerivedTable | null = foreignKey.source.to; table; table = table.source.copies) {
    const found = columnNamed(table, { name: wanted, quoted: false });
    if (found) return found;
  }
  return undefined;
}

/** The members that the chain leads through, for as long as each key has several columns. */
function keyPartOf(chain: readonly DerivedColumn[]): string | null {
  const referred = chain.slice(1);
  const last = referred.findIndex(({ source }) => (source.foreignKey?.columns.length ?? 0) < 2);
  const members = referred.slice(0, last + 1).filter(({ role }) => role !== "owner");
  return members.map(({ member }) => member.path).join(".") || null;
}
