/** What is still beyond a database once the other rules have had their say. */
import { type DatabaseLimits, isListed, listing } from "../../../model/capabilities/databases.js";
import type { SqlName } from "../../../model/mapping/mapping.js";
import type { RuleFor, Verdict } from "../../../rules/engine/question.js";
import type { DerivedTable, Provenance } from "../../../schema/provenance.js";
import { type DatabaseFacts, REFUSALS, type Refusal } from "../questions.js";
import { budgetsOf, excessOf, isSmall, keysOf, labelsOf, refusersOf, sizeOf } from "../sizes.js";
import { tableNameBytes } from "./check-names.js";

const FEWER_COLUMNS = 'Store a component in one column with "type": "json", or give its type an id';
/** Every database takes such a name, but for its system columns. */
const HARMLESS_NAME = /^\w{1,56}$/;

export const namedDatabaseLimit: RuleFor<typeof REFUSALS> = {
  name: "named-database-limit",
  question: REFUSALS,
  summary: "A table that the database of the `database` setting would refuse gets a warning.",
  decide: (table, facts) => (facts.options.database ? refusalsOf(table, facts, ".") : undefined),
};

export const anyDatabaseLimit: RuleFor<typeof REFUSALS> = {
  name: "any-database-limit",
  question: REFUSALS,
  summary: "With no `database` setting, a table that any database would refuse gets a warning.",
  decide: (table, facts) =>
    facts.options.database ? undefined : refusalsOf(table, facts, '; for another database, set "database".'),
};

const nameBytesOf = ({ nameBytes }: DatabaseLimits): number => nameBytes;

function isHarmless(name: string): boolean {
  return HARMLESS_NAME.test(name) && !isListed(name.toLowerCase());
}

function refusalsOf(stored: DerivedTable, facts: DatabaseFacts, ending: string): Verdict<Refusal[]> | undefined {
  const { databases, hibernate } = facts;
  const {
    columns,
    source: { table },
  } = stored;
  const answer: Refusal[] = [];
  const refuse = (
    refusers: readonly DatabaseLimits[],
    cause: string,
    fix: string,
    provenance: Provenance,
    severity: Refusal["severity"] = "warning",
  ): void => {
    if (refusers.length === 0) return;
    const message = `${labelsOf(refusers)} cannot create the table ${table.name}: ${cause}.`;
    answer.push({ severity, provenance, message, fix: fix + ending });
  };
  const checkName = (name: string, bytesOn: (database: DatabaseLimits) => number, provenance: Provenance): void => {
    if (HARMLESS_NAME.test(name)) return;
    const unquotable = databases.filter(({ quote }) => name.includes(quote));
    refuse(
      unquotable,
      `the name ${name} has a quote in it, which Hibernate does not escape`,
      "Choose another name",
      provenance,
      "error",
    );
    const overrun = databases.filter((database) => Buffer.byteLength(name) > bytesOn(database));
    refuse(overrun, `the name ${name} is too long`, "Choose a shorter name", provenance);
  };
  const checkWord = (
    { name, quoted }: SqlName,
    list: "reservedWords" | "reservedTables",
    provenance: Provenance,
  ): void => {
    const refusers = listing(databases, list, name.toLowerCase());
    if (quoted || refusers.length === 0) return;
    refuse(refusers, `${name} is a reserved word`, `Set its name to \`${name}\`, with the backticks`, provenance);
  };

  checkName(table.name, (database) => tableNameBytes(stored, database), stored.source.provenance);
  checkWord(table, "reservedWords", stored.source.provenance);
  checkWord(table, "reservedTables", stored.source.provenance);
  for (const {
    source: { column, provenance },
  } of columns) {
    if (isHarmless(column.name)) continue;
    checkName(column.name, nameBytesOf, provenance);
    checkWord(column, "reservedWords", provenance);
    const owners = listing(databases, "systemColumns", column.name.toLowerCase());
    if (owners.length > 0)
      refuse(owners, `${column.name} is a system column`, 'Set "column" to another name', provenance);
  }
  for (const key of keysOf(stored)) {
    const refusers = refusersOf(key, databases);
    const last = key.columns.at(-1);
    if (refusers.length === 0 || !last) continue;
    const names = key.columns.map(({ name }) => name).join(", ");
    refuse(refusers, `its key on ${names} is too long`, 'Set a shorter "length"', last.source.provenance);
  }
  if (!isSmall(stored)) {
    const overfull = databases.filter((database) => columns.length > database.columns);
    refuse(overfull, `it has ${columns.length} columns`, FEWER_COLUMNS, stored.source.provenance);
    const sizes = columns.map((column) => sizeOf(column));
    const overweight = databases.filter(
      (database) =>
        database.row &&
        !overfull.includes(database) &&
        budgetsOf(database.row, hibernate).some((budget) => excessOf(sizes, budget) > 0),
    );
    refuse(overweight, `a row of its ${columns.length} columns is too large`, FEWER_COLUMNS, stored.source.provenance);
  }
  return answer.length > 0 ? { answer, reason: "a database has its limits" } : undefined;
}
