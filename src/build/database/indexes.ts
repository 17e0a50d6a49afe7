/** Asks which columns get an index, and names it and the stated unique keys. */

import { nameBytesFor } from "../../model/capabilities/databases.js";
import type { Column, SqlName } from "../../model/mapping/mapping.js";
import type { Journal } from "../../rules/engine/journal.js";
import { ownForeignKeys } from "../../schema/lookups.js";
import type { DerivedForeignKey, DerivedTable } from "../../schema/provenance.js";
import { folded, shortened, stableHash } from "../naming/namespace.js";
import { statedGroupsOf } from "./groups.js";
import { type DatabaseFacts, INDEXED, type IndexCandidate, statedIndexOf } from "./questions.js";

export function addIndexes(tables: readonly DerivedTable[], facts: DatabaseFacts, journal: Journal): void {
  const maxBytes = facts.options.maxNameLength ?? nameBytesFor(facts.options.database);
  // PostgreSQL has one namespace for a schema's indexes and tables.
  let taken: Set<string> | undefined;

  function nameFor(prefix: string, table: DerivedTable, columns: readonly SqlName[]): string {
    taken ??= new Set(tables.map((stored) => folded(stored.source.table.name)));
    const parts = [table.source.table, ...columns].map(({ name }) => name);
    const plain = `${prefix}_${parts.join("_")}`.toLowerCase().replace(/[^a-z0-9_]+/g, "");
    let name = shortened(plain, maxBytes);
    for (let attempt = 0; taken.has(name); attempt++)
      name = shortened(`${plain}_${stableHash(`${parts} ${attempt}`)}`, maxBytes);
    taken.add(name);
    return name;
  }

  for (const stored of tables) {
    const indexes = [...(stored.source.table.indexes ?? [])];
    for (const { unique, columns } of statedGroupsOf(stored)) {
      const { table } = stored.source;
      const group = { name: nameFor(unique ? "uq" : "ix", stored, columns), columns };
      if (unique) table.uniqueKeys = [...(table.uniqueKeys ?? []), group];
      else indexes.push(group);
    }
    for (const candidate of candidatesIn(stored)) {
      const found = INDEXED.ask(candidate, facts);
      const isKnown = indexes.some(({ columns }) => startsWith(columns, candidate.columns));
      if (!found || isKnown) continue;
      const name = found.answer ? nameFor("ix", stored, candidate.columns) : null;
      if (name) indexes.push({ name, columns: candidate.columns.map(({ name, quoted }) => ({ name, quoted })) });
      const { provenance } = candidate;
      if (journal.keepsDecisions)
        journal.record({ id: provenance.entity.type }, provenance.member.path, "index", name ?? "none", found);
    }
    if (indexes.length > 0) stored.source.table.indexes = indexes;
  }
}

function startsWith(key: readonly { name: string }[], columns: readonly Column[]): boolean {
  return columns.every(({ name }, position) => key[position]?.name === name);
}

function candidatesIn(table: DerivedTable): IndexCandidate[] {
  const candidates: IndexCandidate[] = [];
  const foreignKeys: DerivedForeignKey[] = [];
  for (let at: DerivedTable | null = table; at; at = at.source.copies) foreignKeys.push(...ownForeignKeys(at));
  for (const {
    source: { columns, provenance, unique },
  } of foreignKeys) {
    candidates.push({ table, columns, provenance, isUnindexed: !unique && !isPrimaryKey(columns, table) });
  }
  for (const {
    source: { column, provenance },
  } of table.columns) {
    if (provenance.attribute?.kind !== "basic" || statedIndexOf(provenance) === undefined) continue;
    const isUnindexed = !column.unique && !isPrimaryKey([column], table);
    candidates.push({ table, columns: [column], provenance, isUnindexed });
  }
  return candidates;
}

/** Hibernate 6 and later order the columns of a primary key as they see fit, so only a whole key is sure to serve. */
function isPrimaryKey(columns: readonly Column[], { primaryKey }: DerivedTable): boolean {
  return (
    primaryKey?.columns.length === columns.length && columns.every(({ name }) => primaryKey.columns.includes(name))
  );
}
