/** Settles every wanted name at once, and then gives the mapping's table or column for the facts of one. */

import { nameBytesFor } from "../../model/capabilities/databases.js";
import type { Column, ForeignKeyColumn, SqlName, Table } from "../../model/mapping/sql.js";
import type { Grounds, Journal } from "../../rules/engine/journal.js";
import type { Run } from "../../rules/engine/run.js";
import {
  type ColumnFacts,
  type Facts,
  isWanted,
  type JoinColumnFacts,
  type TableFacts,
  type WantedColumn,
  type WantedTable,
} from "../facts.js";
import { MORE_QUOTES, NAME_BYTES, REFUSED_COLUMNS } from "./database-names.js";
import { memberOf, Names, type WantedName } from "./namespace.js";
import type { NamingScheme } from "./schemes.js";

export class SettledNames {
  private readonly tableNames: Names<WantedTable>;
  private readonly columnNames: Names<WantedColumn>;
  private readonly refusal: Grounds | undefined;
  /** Both ends of an association have one table, and the same join columns. */
  private readonly tables: Map<WantedTable, Table> = new Map();
  private readonly joinColumns: Map<ColumnFacts, ForeignKeyColumn> = new Map();

  constructor({ wantedTables, wantedColumns }: Facts, { numbered, spell }: NamingScheme, run: Run) {
    const maxBytes = run.options.maxNameLength ?? NAME_BYTES.ask(null, run)?.answer ?? nameBytesFor(undefined);
    const refused = REFUSED_COLUMNS.ask(null, run);
    this.refusal = refused;
    this.tableNames = new Names([wantedTables], {
      maxBytes,
      numbered,
      fallbackOf: ({ fallback }) => spell(fallback),
      isReserved: MORE_QUOTES.ask("table", run)?.answer,
    });
    this.columnNames = new Names(wantedColumns, {
      maxBytes,
      numbered,
      fallbackOf: ({ fixed, entity, path }) => spell(fixed ? path : [entity.type.name, ...path]),
      canShare: numbered ? undefined : canShare,
      isRefused: refused?.answer,
      isReserved: MORE_QUOTES.ask("column", run)?.answer,
    });
  }

  table(facts: TableFacts): Table {
    if (!isWanted(facts)) return facts;
    const known = this.tables.get(facts);
    if (known) return known;
    const { name, quoted } = this.tableNames.of(facts);
    const table: Table = { name, quoted, schema: facts.schema };
    if (facts.fixed) table.stated = true;
    this.tables.set(facts, table);
    return table;
  }

  column(facts: ColumnFacts): Column {
    if (!isWanted(facts)) return facts;
    const { name, quoted } = this.columnNames.of(facts);
    const { nullable, unique, length, precision, scale } = facts;
    return { name, quoted, nullable, unique, length, precision, scale };
  }

  joinColumn(facts: JoinColumnFacts): ForeignKeyColumn {
    const known = this.joinColumns.get(facts);
    if (known) return known;
    const references = this.nameOf(facts.references);
    const column = { ...this.column(facts), references };
    this.joinColumns.set(facts, column);
    return column;
  }

  nameOf(column: SqlName | WantedColumn): SqlName {
    const { name, quoted } = isWanted(column) ? this.columnNames.of(column) : column;
    return { name, quoted };
  }

  /** Tells of the names that were refused, and of the chosen ones that another has. */
  report(journal: Journal): void {
    for (const { wish, name } of this.columnNames.refused)
      if (this.refusal) journal.record({ id: wish.type }, memberOf(wish), "column", `not ${name}`, this.refusal);
    warnOfLost(this.tableNames, journal);
    warnOfLost(this.columnNames, journal);
  }
}

// A name that a parent stores is never mapped again below it, so two classes with one member path are not related.
function canShare(column: WantedColumn, other: WantedColumn): boolean {
  const areInSubclasses = column.entity.parent && other.entity.parent;
  if (!areInSubclasses || column.sharedAs === undefined || other.sharedAs !== column.sharedAs) return false;
  const areSiblings = column.entity !== other.entity && column.entity.parent === other.entity.parent;
  return memberOf(column) === memberOf(other) || (column.fixed && other.fixed && areSiblings);
}

function warnOfLost<Wanted extends WantedName>(names: Names<Wanted>, journal: Journal): void {
  for (const { loser, holder } of names.lost) {
    const taker = [holder.type, ...holder.members].join(".");
    const message = `The name ${loser.wanted} is taken by ${taker}, so ${names.of(loser).name} is used.`;
    const fix = "Give one of them another name.";
    const member = memberOf(loser) ?? undefined;
    journal.report("warning", { code: "name-clash", type: loser.type, member, message, fix });
  }
}
