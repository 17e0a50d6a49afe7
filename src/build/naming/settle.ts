/** Settles every wanted name at once, and then gives the mapping's table or column for the facts of one. */

import { nameBytesFor } from "../../model/capabilities/databases.js";
import type { Column, ForeignKeyColumn, SqlName, Table } from "../../model/mapping/sql.js";
import type { ModelSettings } from "../../model/settings/settings.js";
import type { Grounds, Journal } from "../../rules/engine/journal.js";
import type { Run } from "../../rules/engine/run.js";
import { once } from "../../support/once.js";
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

  /** Tells of the names that were refused, and of the chosen ones that two want. */
  report({ journal, options }: Run): void {
    for (const { wish, name } of this.columnNames.refused)
      if (this.refusal) journal.record({ id: wish.type }, memberOf(wish), "column", `not ${name}`, this.refusal);
    const configured = once(() => namesIn(options));
    // A table that exists was there first, and a new one rightly gives way.
    reportLost(this.tableNames, configured, journal, ({ rank }) => rank < 0);
    reportLost(this.columnNames, configured, journal, () => false);
  }
}

// A name that a parent stores is never mapped again below it, so two classes with one member path are not related.
function canShare(column: WantedColumn, other: WantedColumn): boolean {
  const areInSubclasses = column.entity.parent && other.entity.parent;
  if (!areInSubclasses || column.sharedAs === undefined || other.sharedAs !== column.sharedAs) return false;
  const areSiblings = column.entity !== other.entity && column.entity.parent === other.entity.parent;
  return memberOf(column) === memberOf(other) || (column.fixed && other.fixed && areSiblings);
}

function namesIn({ types = {} }: ModelSettings): Set<string | undefined> {
  return new Set(
    Object.values(types).flatMap(({ table, sequence, discriminatorColumn, properties = {} }) => [
      table,
      sequence,
      discriminatorColumn,
      ...Object.values(properties).flatMap((each) => [each.table, each.column, each.keyColumn, each.indexColumn]),
    ]),
  );
}

/** A setting that would rename something else is refused, and a hint in the source gets a warning. */
function reportLost<Wanted extends WantedName>(
  names: Names<Wanted>,
  configured: () => ReadonlySet<string | undefined>,
  journal: Journal,
  exists: (holder: Wanted) => boolean,
): void {
  const pathOf = ({ type, members }: Wanted): string => [type, ...members].join(".");
  const about = (wish: Wanted): { code: string; type: string; member?: string } => ({
    code: "name-clash",
    type: wish.type,
    member: memberOf(wish) ?? undefined,
  });
  for (const { loser, holder } of names.lost) {
    if (!loser.fixed && exists(holder)) continue;
    const { name } = names.of(loser);
    if (!loser.fixed && configured().has(holder.wanted)) {
      const message = `The name ${holder.wanted} is that of ${pathOf(loser)}.`;
      const fix = `Choose another, or give that one a name too; it would have got ${name}.`;
      journal.report("error", { ...about(holder), message, fix });
    } else {
      const message = `The name ${loser.wanted} is taken by ${pathOf(holder)}, so ${name} is used.`;
      journal.report("warning", { ...about(loser), message, fix: "Give one of them another name." });
    }
  }
}
