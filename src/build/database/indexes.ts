/** Asks which columns get an index, and names it. */
import { nameBytesFor } from "../../model/capabilities/databases.js";
import type { Column } from "../../model/mapping/mapping.js";
import type { Journal } from "../../rules/engine/journal.js";
import { type StoredTable, sourcePathOf, statedIndexOf } from "../../schema/stored-tables.js";
import { folded, shortened, stableHash } from "../naming/namespace.js";
import { type DatabaseFacts, INDEXED, type IndexCandidate } from "./questions.js";

export function addIndexes(tables: readonly StoredTable[], facts: DatabaseFacts, journal: Journal): void {
  const maxBytes = facts.options.maxNameLength ?? nameBytesFor(facts.options.database);
  // PostgreSQL has one namespace for a schema's indexes and tables.
  let taken: Set<string> | undefined;

  function nameFor({ table: { table }, columns }: IndexCandidate): string {
    taken ??= new Set(tables.map((stored) => folded(stored.table.name)));
    const parts = [table, ...columns].map(({ name }) => name);
    const plain = `ix_${parts.join("_")}`.toLowerCase().replace(/[^a-z0-9_]+/g, "");
    let name = shortened(plain, maxBytes);
    for (let attempt = 0; taken.has(name); attempt++)
      name = shortened(`${plain}_${stableHash(`${parts} ${attempt}`)}`, maxBytes);
    taken.add(name);
    return name;
  }

  for (const stored of tables) {
    const indexes = [...(stored.table.indexes ?? [])];
    for (const candidate of candidatesIn(stored)) {
      const found = INDEXED.ask(candidate, facts);
      const isKnown = indexes.some(({ columns }) => startsWith(columns, candidate.columns));
      if (!found || isKnown) continue;
      const name = found.answer ? nameFor(candidate) : null;
      if (name) indexes.push({ name, columns: candidate.columns.map(({ name, quoted }) => ({ name, quoted })) });
      const { provenance } = candidate;
      if (journal.keepsDecisions)
        journal.record({ id: provenance.entity.type }, sourcePathOf(provenance), "index", name ?? "none", found);
    }
    if (indexes.length > 0) stored.table.indexes = indexes;
  }
}

function startsWith(key: readonly { name: string }[], columns: readonly Column[]): boolean {
  return columns.every(({ name }, position) => key[position]?.name === name);
}

function candidatesIn(table: StoredTable): IndexCandidate[] {
  const candidates: IndexCandidate[] = [];
  const foreignKeys = [...table.foreignKeys];
  for (let copied = table.copies; copied; copied = copied.copies) foreignKeys.push(...copied.foreignKeys);
  for (const { columns, provenance, unique, primaryKey } of foreignKeys) {
    candidates.push({ table, columns, provenance, isUnindexed: !unique && !(primaryKey && leadsKey(columns, table)) });
  }
  for (const { column, provenance, primaryKey } of table.columns) {
    if (provenance.attribute?.kind !== "basic" || statedIndexOf(provenance) === undefined) continue;
    const isUnindexed = !column.unique && !(primaryKey && leadsKey([column], table));
    candidates.push({ table, columns: [column], provenance, isUnindexed });
  }
  return candidates;
}

/** Hibernate 6 and later order the columns of a primary key as they see fit, so only a whole key is sure to serve. */
function leadsKey(columns: readonly Column[], table: StoredTable): boolean {
  return table.columns.filter(({ primaryKey }) => primaryKey).length === columns.length;
}
