/**
 * The last step of building a mapping: gives its columns the lengths, and its tables the names and indexes, that the
 * databases take. It is the same for every format.
 */
import { databasesFor } from "../../model/capabilities/databases.js";
import type { Mapping } from "../../model/mapping/mapping.js";
import type { Journal } from "../../rules/engine/journal.js";
import type { Answered } from "../../rules/engine/question.js";
import type { Run } from "../../rules/engine/run.js";
import type { Model } from "../../rules/state/model.js";
import { deriveSchema } from "../../schema/derive.js";
import { namedTables, originOf } from "../../schema/lookups.js";
import type { DerivedColumn, DerivedTable, Provenance } from "../../schema/provenance.js";
import { counted } from "../../support/counted.js";
import type { Severity } from "../../support/diagnostics.js";
import { once } from "../../support/once.js";
import { setBatchSizes } from "./batches.js";
import { mayBeEmpty } from "./empty-strings.js";
import { addIndexes } from "./indexes.js";
import {
  CAVEATS,
  type DatabaseFacts,
  ENUM_TYPE,
  FITTED_TABLE_NAME,
  KEY_LENGTHS,
  type Lengths,
  LOB_COLUMNS,
  REFUSALS,
  ROW_LENGTHS,
} from "./questions.js";
import { keysOf } from "./sizes.js";

const NAME_THE_DATABASE = 'On another database, set "database" to keep the length.';

export function fitDatabase(mapping: Mapping, run: Run & Pick<Model, "types">): Mapping {
  const { rules, options, journal } = run;
  const classes = once(() => new Map(mapping.classes.map((type) => [type.className, type])));
  const facts: DatabaseFacts = {
    rules,
    options,
    hibernate: mapping.hibernate,
    databases: databasesFor(options.database),
    classNamed: (className) => classes().get(className),
    mayBeEmpty: (provenance) => mayBeEmpty(provenance, run, facts.classNamed),
  };
  const tables = tablesToFit(mapping);
  for (const step of [fitKeys, fitRows, fitLobs, fitEnums, fitNames, tellCaveats]) step(tables, facts, journal);
  for (const table of tables) {
    for (const { severity, provenance, ...told } of REFUSALS.ask(table, facts)?.answer ?? []) {
      report(journal, severity, provenance, { code: "database-limit", ...told });
    }
  }
  addIndexes(tables, facts, journal);
  noteSqlOnly(tables, journal);
  setBatchSizes(mapping.roots, facts, journal);
  return mapping;
}

/** Those of a mapping that exists are in a database already. An abstract class's columns are its subclasses'. */
function tablesToFit(mapping: Mapping): DerivedTable[] {
  return namedTables(deriveSchema(mapping)).filter(
    ({ role, source }) => role !== "generator" && !source.provenance.entity.source,
  );
}

function fitKeys(tables: DerivedTable[], facts: DatabaseFacts, journal: Journal): void {
  const chosen = new Map<DerivedColumn, { length: number | null; found: Answered<Lengths> }>();
  for (const key of KEY_LENGTHS.rulesIn(facts.rules).length > 0 ? tables.flatMap(keysOf) : []) {
    const found = KEY_LENGTHS.ask(key, facts);
    if (!found) continue;
    for (const [stored, length] of found.answer) {
      const earlier = chosen.get(stored)?.length;
      if (!earlier || (length ?? 0) < earlier) chosen.set(stored, { length, found });
    }
  }
  for (const [stored, { length, found }] of chosen) {
    recordLength(stored, length, found, journal);
    if (length === null) continue;
    const message = `Its column holds a length of ${length} at most, since ${found.reason}.`;
    const fix = `Set "length" to ${length} or less. ${NAME_THE_DATABASE}`;
    report(journal, "warning", stored.source.provenance, { code: "key-shortened", message, fix });
  }
  for (const stored of chosen.size > 0 ? tables.flatMap(({ columns }) => columns) : []) {
    const choice = chosen.get(originOf(stored));
    if (choice) setLength(stored, choice.length);
  }
}

function fitRows(tables: DerivedTable[], facts: DatabaseFacts, journal: Journal): void {
  // Tables that copy another share its columns, so all are measured before any is changed.
  for (const { table, found } of tables.map((table) => ({ table, found: ROW_LENGTHS.ask(table, facts) }))) {
    if (!found) continue;
    for (const [stored, length] of found.answer) {
      setLength(stored, length);
      recordLength(stored, length, found, journal);
    }
    const message = `${counted(found.answer.size, "column has", "columns have")} another length, since ${found.reason}. All values still fit.`;
    report(journal, "note", table.source.provenance, {
      code: "row-fitted",
      message,
      fix: `hbmgen explain names them. ${NAME_THE_DATABASE}`,
    });
  }
}

function fitLobs(tables: DerivedTable[], facts: DatabaseFacts, journal: Journal): void {
  for (const found of tables.map((table) => LOB_COLUMNS.ask(table, facts))) {
    if (!found) continue;
    for (const { source } of found.answer) {
      const { value, column, provenance } = source;
      // Hibernate's own types for large objects take no converter.
      if (value?.type.kind === "basic") value.lob = true;
      else column.definition = value?.type.kind === "serializable" ? "blob" : "clob";
      journal.record({ id: provenance.entity.type }, provenance.member.path, "type", "large object", found);
    }
  }
}

/** A note is about the whole database, so it is given once. */
function tellCaveats(tables: DerivedTable[], facts: DatabaseFacts, journal: Journal): void {
  const noted = new Set<string>();
  for (const { answer, reason } of tables.flatMap((table) => CAVEATS.gather(table, facts))) {
    const { severity, provenance, code, fix } = answer;
    if (noted.has(code)) continue;
    if (severity === "note") noted.add(code);
    report(journal, severity, provenance, { code, message: `${reason}.`, fix });
  }
}

function fitEnums(tables: DerivedTable[], facts: DatabaseFacts, journal: Journal): void {
  for (const { columns } of tables) {
    for (const stored of columns) {
      const value = stored.source.value;
      if (value?.type.kind !== "enum" || value.type.ordinal || value.column.definition) continue;
      const found = ENUM_TYPE.ask(value, facts);
      if (!found) continue;
      value.column.definition = found.answer;
      const { provenance } = stored.source;
      journal.record({ id: provenance.entity.type }, provenance.member.path, "enumerated", found.answer, found);
    }
  }
}

function fitNames(stored: DerivedTable[], facts: DatabaseFacts, journal: Journal): void {
  for (const each of stored) {
    const found = FITTED_TABLE_NAME.ask(each, facts);
    if (!found) continue;
    each.source.table.name = found.answer;
    journal.record(
      { id: each.source.provenance.entity.type },
      each.source.provenance.member.path,
      "table",
      found.answer,
      found,
    );
  }
}

function noteSqlOnly(tables: DerivedTable[], journal: Journal): void {
  const isOurs = ({ createdBy }: { createdBy: string }): boolean => createdBy === "sql";
  const keys = tables.flatMap(({ foreignKeys }) => foreignKeys.filter(isOurs));
  const sources = tables.flatMap(({ columns }) => columns.map(({ source }) => source));
  // How many checks of enums Hibernate makes depends on the format.
  const hasChecks =
    tables.some(({ checks }) => checks.some(isOurs)) || sources.some(({ value }) => value?.type.checked);
  const parts = [
    ...(keys.length > 0 ? [counted(keys.length, "foreign key")] : []),
    ...(hasChecks ? ["some checks"] : []),
    ...(sources.some(({ column }) => column.constraints?.default) ? ["defaults"] : []),
  ];
  if (parts.length === 0) return;
  journal.report("note", {
    code: "sql-only",
    message: `Tables that Hibernate creates may lack what the mapping cannot say: ${parts.join(", ")}.`,
    fix: "Create the tables with hbmgen migrate, or from -f sql.",
  });
}

/** Null is any length. */
function setLength(stored: DerivedColumn, length: number | null): void {
  const value = stored.source.value;
  stored.source.column.length = length;
  if (!value || length !== null) return;
  value.type = { ...value.type, large: true };
  // Hibernate makes a primary key of a set's elements unless they may be null.
  if (stored.source.provenance.attribute?.kind === "collection") stored.source.column.nullable = true;
}

function recordLength(
  { source: { provenance } }: DerivedColumn,
  length: number | null,
  found: Answered<Lengths>,
  journal: Journal,
): void {
  journal.record({ id: provenance.entity.type }, provenance.member.path, "length", String(length ?? "any"), found);
}

function report(
  journal: Journal,
  severity: Severity,
  provenance: Provenance,
  told: { code: string; message: string; fix: string },
): void {
  const member = provenance.member.path;
  journal.report(severity, { ...told, type: provenance.entity.type, ...(member && { member }) });
}
