/** Fits the tables of a mapping to the databases that it has to work on. It is the same for every format. */
import { databasesFor } from "../../model/capabilities/databases.js";
import type { Column, Entity, Mapping, Table } from "../../model/mapping/mapping.js";
import type { Journal } from "../../rules/engine/journal.js";
import type { Answered } from "../../rules/engine/question.js";
import type { Run } from "../../rules/engine/run.js";
import {
  basicValueOf,
  originOf,
  type Provenance,
  type StoredColumn,
  type StoredTable,
  sourcePathOf,
  storedTables,
} from "../../schema/stored-tables.js";
import { counted } from "../../support/counted.js";
import type { Severity } from "../../support/diagnostics.js";
import { once } from "../../support/once.js";
import { batchSizesOf } from "./batches.js";
import { indexedTables } from "./indexes.js";
import {
  type DatabaseFacts,
  ENUM_TYPE,
  FITTED_TABLE_NAME,
  KEY_LENGTHS,
  type Lengths,
  REFUSALS,
  ROW_LENGTHS,
} from "./questions.js";
import { type Revisions, revised } from "./revise.js";
import { keysOf } from "./sizes.js";

const NAME_THE_DATABASE = 'On another database, set "database" to keep the length.';

export function fitDatabase(mapping: Mapping, run: Run): Mapping {
  const { rules, options, journal } = run;
  const classes = once(() => new Map(mapping.classes.map((type) => [type.className, type])));
  const facts: DatabaseFacts = {
    rules,
    options,
    hibernate: mapping.hibernate,
    databases: databasesFor(options.database),
    classNamed: (className) => classes().get(className),
  };
  let { roots } = mapping;
  let tables = newTablesOf(roots);
  for (const step of [fitKeys, fitRows, fitEnums, fitNames]) {
    const next = revised(roots, step(tables, facts, journal));
    if (next !== roots) tables = newTablesOf(next);
    roots = next;
  }
  for (const table of tables) {
    for (const { severity, provenance, ...told } of REFUSALS.ask(table, facts)?.answer ?? []) {
      report(journal, severity, provenance, { code: "database-limit", ...told });
    }
  }
  const tuning = { tables: indexedTables(tables, facts, journal), batchSizes: batchSizesOf(roots, facts, journal) };
  return { ...mapping, roots: revised(roots, tuning) };
}

/** The tables of a mapping that exists are in a database already. */
function newTablesOf(roots: Entity[]): StoredTable[] {
  return storedTables({ roots }).tables.filter(({ provenance }) => !provenance.entity.source);
}

function fitKeys(tables: StoredTable[], facts: DatabaseFacts, journal: Journal): Revisions {
  const chosen = new Map<StoredColumn, { length: number | null; found: Answered<Lengths> }>();
  for (const key of KEY_LENGTHS.rulesIn(facts.rules).length > 0 ? tables.flatMap(keysOf) : []) {
    const found = KEY_LENGTHS.ask(key, facts);
    if (!found) continue;
    for (const [stored, length] of found.answer) {
      const earlier = chosen.get(stored)?.length;
      if (!earlier || (length ?? 0) < earlier) chosen.set(stored, { length, found });
    }
  }
  const lengths = new Map<Column, number | null>();
  for (const [stored, { length, found }] of chosen) {
    recordLength(stored, length, found, journal);
    if (length === null) continue;
    const message = `Its column holds a length of ${length} at most, since ${found.reason}.`;
    const fix = `Set "length" to ${length} or less. ${NAME_THE_DATABASE}`;
    report(journal, "warning", stored.provenance, { code: "key-shortened", message, fix });
  }
  for (const stored of chosen.size > 0 ? tables.flatMap(({ columns }) => columns) : []) {
    const choice = chosen.get(originOf(stored));
    if (choice) lengths.set(stored.column, choice.length);
  }
  return { lengths };
}

function fitRows(tables: StoredTable[], facts: DatabaseFacts, journal: Journal): Revisions {
  const lengths = new Map<Column, number | null>();
  for (const table of tables) {
    const found = ROW_LENGTHS.ask(table, facts);
    if (!found) continue;
    for (const [stored, length] of found.answer) {
      lengths.set(stored.column, length);
      recordLength(stored, length, found, journal);
    }
    const message = `${counted(found.answer.size, "column has", "columns have")} another length, since ${found.reason}. All values still fit.`;
    report(journal, "note", table.provenance, {
      code: "row-fitted",
      message,
      fix: `hbmgen explain names them. ${NAME_THE_DATABASE}`,
    });
  }
  return { lengths };
}

function fitEnums(tables: StoredTable[], facts: DatabaseFacts, journal: Journal): Revisions {
  const definitions = new Map<Column, string>();
  for (const { columns } of tables) {
    for (const stored of columns) {
      const value = basicValueOf(stored);
      if (value?.type.kind !== "enum" || value.type.ordinal || value.column.definition) continue;
      const found = ENUM_TYPE.ask(value, facts);
      if (!found) continue;
      definitions.set(value.column, found.answer);
      const { provenance } = stored;
      journal.record({ id: provenance.entity.type }, sourcePathOf(provenance), "enumerated", found.answer, found);
    }
  }
  return { definitions };
}

function fitNames(stored: StoredTable[], facts: DatabaseFacts, journal: Journal): Revisions {
  const tables = new Map<Table, Table>();
  for (const each of stored) {
    const found = FITTED_TABLE_NAME.ask(each, facts);
    if (!found) continue;
    tables.set(each.table, { ...each.table, name: found.answer });
    journal.record({ id: each.provenance.entity.type }, sourcePathOf(each.provenance), "table", found.answer, found);
  }
  return { tables };
}

function recordLength(
  { provenance }: StoredColumn,
  length: number | null,
  found: Answered<Lengths>,
  journal: Journal,
): void {
  journal.record({ id: provenance.entity.type }, sourcePathOf(provenance), "length", String(length ?? "any"), found);
}

function report(
  journal: Journal,
  severity: Severity,
  provenance: Provenance,
  told: { code: string; message: string; fix: string },
): void {
  const member = sourcePathOf(provenance);
  journal.report(severity, { ...told, type: provenance.entity.type, ...(member && { member }) });
}
