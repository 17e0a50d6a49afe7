/**
 * Puts the steps in an order in which each can run. All that reads old rows comes first, while tables and columns still have
 * their old names and values; a new one whose name is still taken has another until then.
 */

import type { SqlName } from "../../model/mapping/mapping.js";
import type { QualifiedName, SchemaColumn, SchemaTable } from "../../schema/schema.js";
import { tablesToCreate } from "../../schema/shared-tables.js";
import { groupBy } from "../../support/collections.js";
import type { Dialect } from "../dialects/dialect.js";
import type { Objects } from "../rows/objects.js";
import type { Projection } from "../rows/projection.js";
import { type Condition, NULL, whereClause } from "../rows/value.js";
import { isDiscriminator, lineOf, qualifiedKey } from "../snapshot/stored-model.js";
import type { Key, KeyChanges } from "./keys.js";
import { Reasons } from "./reasons.js";
import { SequenceChanges } from "./sequences.js";
import { addRenamings, type Lock, type Renaming, type Step, Steps } from "./step.js";
import { type ColumnChange, duringUpdate, type TableChange } from "./table-changes.js";

const NO_KEYS = { primaryKey: null, uniqueKeys: [], foreignKeys: [], checks: [], indexes: [] };

export class Ordering {
  private readonly steps = new Steps();
  private readonly dialect: Dialect;
  private readonly reasons: Reasons;
  private readonly sequences: SequenceChanges;
  /** What each table or column that was added or changed is in the database so far, by what it is to become. */
  private readonly tablesNow: Map<SchemaTable, SchemaTable> = new Map();
  private readonly columnsNow: Map<ColumnChange, SchemaColumn> = new Map();
  /** By the name of their table, which two entities may map. */
  private readonly sharers: ReadonlyMap<string, TableChange[]>;
  private temporaries = 0;

  constructor(
    private readonly objects: Objects,
    private readonly projections: readonly Projection[],
    private readonly changes: readonly TableChange[],
    private readonly keys: KeyChanges,
  ) {
    this.dialect = objects.rows.dialect;
    this.sharers = groupBy(changes, ({ before }) => qualifiedKey(before));
    this.reasons = new Reasons(objects.match, this.dialect);
    this.sequences = new SequenceChanges(objects.match, this.dialect);
  }

  all(): Step[] {
    const { steps, changes, dialect, objects } = this;
    for (const { query, message } of objects.rows.guards.values())
      steps.add(`Stops here, before any change, if this is so: ${message}.`, [dialect.guard(query, message)]);
    this.dropKeys();
    this.createNamespaces();
    const scratchTables = [...objects.numbering.scratchTables.values()];
    const scratchReason = "Stored rows need ids or positions, which a table holds while the script runs.";
    for (const { table, insert } of scratchTables)
      steps.add(scratchReason, [...dialect.sql.createTable(table), insert]);
    this.fillNewTables();
    for (const change of changes) this.addColumns(change);
    this.deleteRows();
    // The class of a row is read from its discriminator until the end.
    for (const isLast of [false, true])
      for (const change of changes)
        for (const column of change.columns)
          if (isDiscriminator(column.before ?? column.after) === isLast) this.update(change, column);
    for (const change of changes) this.alterColumns(change);
    steps.add(
      scratchReason,
      scratchTables.map(({ table }) => dialect.dropTable(table)),
    );
    this.dropTables();
    this.sequences.addDrops(steps);
    this.rename();
    const empty = this.projections.filter(({ branches }) => branches.length === 0);
    const created = tablesToCreate(empty.map(({ table }) => table));
    for (const projection of empty) {
      const table = created.get(projection.table);
      if (table) steps.add(this.reasons.newTable(projection), dialect.sql.createTable(table));
    }
    this.addKeys((key) => key.kind !== "foreign key");
    this.completeIdentities();
    this.addKeys((key) => key.kind === "foreign key");
    this.sequences.addRest(steps, this.projections);
    for (const change of changes) this.comment(change);
    return steps.all;
  }

  private lock(kind: Lock["kind"], table: QualifiedName): Lock {
    return { kind, table: this.dialect.sql.qualified(table) };
  }

  private isIdentity({ identityOn }: SchemaColumn): boolean {
    return identityOn.includes(this.dialect.database);
  }

  private temporaryName(): SqlName {
    return { name: `hbmgen_new_${++this.temporaries}`, quoted: false };
  }

  private dropKeys(): void {
    const { steps, dialect, reasons } = this;
    const { baselined } = this.objects.match.before.snapshot;
    const drop = (wanted: (key: Key) => boolean): void => {
      for (const { key, isRenewed } of this.keys.dropped)
        if (wanted(key)) steps.add(reasons.droppedKey(key, isRenewed), dialect.dropKey(key.table, key, baselined));
    };
    drop(({ kind }) => kind === "foreign key" || kind === "check");
    const keyless = new Set(this.keys.dropped.flatMap(({ key }) => (key.kind === "primary key" ? key.table : [])));
    for (const { before, successors } of this.changes) {
      for (const column of before.columns.filter((each) => this.isIdentity(each))) {
        const change = successors.get(column);
        const needsKey = dialect.traits.identity === "keyed" && keyless.has(before);
        if (!needsKey && (!change || this.isIdentity(change.after))) continue;
        const reason = `${this.objects.match.before.pathOf(column.member)} is no longer counted by its column.`;
        steps.add(reason, dialect.dropIdentity(before, column), this.lock("locks", before));
        if (change) this.columnsNow.set(change, { ...column, identityOn: [] });
      }
    }
    drop(({ kind }) => kind !== "foreign key" && kind !== "check");
  }

  private createNamespaces(): void {
    const { before, after } = this.objects.match;
    const statementsOf = ({ snapshot: { schema } }: typeof before): string[] =>
      [...schema.tables, ...schema.sequences].flatMap((name) => this.dialect.sql.createNamespace(name));
    const known = new Set(statementsOf(before));
    this.steps.add(
      "The model names a new schema.",
      [...new Set(statementsOf(after))].filter((each) => !known.has(each)),
    );
  }

  private fillNewTables(): void {
    const { dialect } = this;
    const { sql } = dialect;
    const { tables, sequences } = this.objects.match.before.snapshot.schema;
    const taken = new Set([...tables, ...sequences].map(qualifiedKey));
    for (const projection of this.projections) {
      const { table, kept, branches } = projection;
      if (kept || branches.length === 0) continue;
      const columns = table.columns.map((column) =>
        dialect.traits.identity === "keyed" ? { ...column, identityOn: [] } : column,
      );
      const bare = { ...table, ...NO_KEYS, ...(taken.has(qualifiedKey(table)) && this.temporaryName()), columns };
      const inserts = branches.map(({ row, where, values }) => {
        const given = [...values].filter(([column, value]) => value !== NULL || column.default !== null);
        const [names, list] = [given.map(([column]) => sql.name(column)), given.map(([, value]) => value.sql)];
        return `insert into ${sql.qualified(bare)} (${names.join(", ")})\nselect ${list.join(", ")}\nfrom ${row.name}${whereClause(where)}`;
      });
      const filling = columns.some((column) => this.isIdentity(column)) ? dialect.withOwnIds(bare, inserts) : inserts;
      this.steps.add(
        this.reasons.newTable(projection),
        [...sql.createTable(bare), ...filling],
        this.lock("rewrites", branches[0]?.row.table ?? table),
      );
      this.tablesNow.set(table, bare);
    }
  }

  private updateOf(table: SchemaTable, column: SchemaColumn, value: string, where: Condition): string {
    const { sql } = this.dialect;
    return `update ${sql.qualified(table)} set ${sql.name(column)} = ${value}${whereClause(where)}`;
  }

  private addColumns({ before: table, columns, branch }: TableChange): void {
    for (const change of columns) {
      const { before, after, value } = change;
      if (before) continue;
      const isTaken = table.columns.some(({ name }) => name.toLowerCase() === after.name.toLowerCase());
      const column = { ...after, ...(isTaken && this.temporaryName()), nullable: true, default: null, identityOn: [] };
      const filling = value === NULL ? [] : [this.updateOf(table, column, value.sql, branch.where)];
      const lock = value === NULL ? null : this.lock("rewrites", table);
      this.steps.add(this.reasons.newColumn(change), [this.dialect.addColumn(table, column), ...filling], lock);
      this.columnsNow.set(change, column);
    }
  }

  /** The class of a row is read from the tables of subclasses, and that of an element from its owner, so these go last. */
  private deleteRows(): void {
    const { entities } = this.objects.match.before;
    const rankOf = ({ before: { role, member } }: TableChange): number => {
      const entity = entities.get(member.type);
      return role === "entity" && entity ? lineOf(entity).length : 0;
    };
    const losing = this.changes.filter(({ branch }) => branch.where !== null).sort((a, b) => rankOf(a) - rankOf(b));
    for (const { before, branch } of losing) {
      const statement = `delete from ${branch.row.name} where not (${branch.where})`;
      this.steps.add(this.reasons.lostRows(before), [statement], this.lock("rewrites", before));
    }
  }

  private update({ before: table }: TableChange, change: ColumnChange): void {
    const { before, value, values } = change;
    if (!before || values !== "updated") return;
    const from = this.columnsNow.get(change) ?? before;
    const during = duringUpdate(from, change, this.dialect);
    const statements = [
      ...this.dialect.alterColumn(table, from, during),
      this.updateOf(table, during, value.sql, value.differsWhere ?? null),
    ];
    this.steps.add(this.reasons.changedColumn(before, change), statements, this.lock("rewrites", table));
    this.columnsNow.set(change, during);
  }

  private alterColumns({ before: table, columns, successors }: TableChange): void {
    const { dialect, reasons, steps } = this;
    for (const change of columns) {
      const { before, after, value, values } = change;
      const from = this.columnsNow.get(change) ?? before;
      if (!from) continue;
      const to = { ...after, name: from.name, quoted: from.quoted, identityOn: from.identityOn };
      const statements = dialect.alterColumn(table, from, to, values === "converted" ? value.sql : null);
      if (statements.length === 0) continue;
      const isRewritten = dialect.typeOf(from) !== dialect.typeOf(to) || dialect.traits.restatesColumns;
      const lock = isRewritten
        ? this.lock("rewrites", table)
        : from.nullable && !to.nullable
          ? this.lock("locks", table)
          : null;
      steps.add(before ? reasons.changedColumn(before, change) : reasons.newColumn(change), statements, lock);
    }
    const sharers = this.sharers.get(qualifiedKey(table)) ?? [];
    const isShared = ({ name }: SchemaColumn): boolean =>
      sharers.some(
        (other) => other.before !== table && [...other.successors.keys()].some((each) => each.name === name),
      );
    for (const column of table.columns)
      if (!successors.has(column) && !isShared(column))
        steps.add(reasons.oldColumn(column), dialect.dropColumn(table, column), this.lock("locks", table));
  }

  private dropTables(): void {
    const read = new Set(this.projections.flatMap(({ branches }) => branches.map(({ row }) => row.table)));
    const { before, successors } = this.objects.match;
    for (const table of before.snapshot.schema.tables) {
      if (this.sharers.has(qualifiedKey(table))) continue;
      const entity = table.role === "entity" ? before.entities.get(table.member.type) : undefined;
      const hasMoved = read.has(table) || (entity !== undefined && successors.has(entity));
      this.steps.add(this.reasons.oldTable(table, hasMoved), [this.dialect.dropTable(table)]);
    }
  }

  private rename(): void {
    const { dialect, reasons, steps } = this;
    const differ = (from: SqlName, to: SqlName): boolean => dialect.stored(from) !== dialect.stored(to);
    const aside = <Name extends SqlName>(from: Name, name: string): Name => ({ ...from, name, quoted: false });
    const tables = [...this.changes.map(({ before, after }) => [after, before] as const), ...this.tablesNow];
    const statement = (from: QualifiedName, to: QualifiedName): string => dialect.renameTable(from, to);
    const ofTables = tables.flatMap(([to, from]): Renaming<QualifiedName> | [] =>
      differ(from, to) ? { reason: reasons.renamed(from.member, to.member, "table"), from, to, statement } : [],
    );
    addRenamings(steps, [...ofTables, ...this.sequences.renamings()], qualifiedKey, aside);

    for (const { after: table, columns } of this.changes) {
      const renamings = columns.flatMap((change): Renaming<SchemaColumn> | [] => {
        const [from, to] = [this.columnsNow.get(change) ?? change.before, change.after];
        if (!from || !differ(from, to)) return [];
        const reason = change.before ? reasons.renamed(from.member, to.member, "column") : reasons.newColumn(change);
        const altered = { ...to, name: from.name, quoted: from.quoted };
        return { reason, from: altered, to, statement: (old, now) => dialect.renameColumn(table, old, now) };
      });
      addRenamings(steps, renamings, ({ name }) => name.toLowerCase(), aside);
    }

    const ofKeys = [...this.keys.kept].flatMap(([now, old]): Renaming<string> | [] => {
      if (old.name === null || now.name === null || old.name === now.name) return [];
      const reason = reasons.renamed(old.part.member, now.part.member, now.kind);
      return {
        reason,
        from: old.name,
        to: now.name,
        statement: (from, to) => dialect.renameKey(now.table, now, from, to),
      };
    });
    addRenamings(
      steps,
      ofKeys,
      (name) => name.toLowerCase(),
      (_, name) => name,
    );
  }

  private addKeys(wanted: (key: Key) => boolean): void {
    const filled = new Set(this.projections.flatMap(({ table, branches }) => (branches.length > 0 ? table : [])));
    for (const { key, isRenewed } of this.keys.added) {
      if (!wanted(key)) continue;
      this.steps.add(
        this.reasons.addedKey(key, isRenewed),
        [this.additionOf(key)],
        filled.has(key.table) ? this.lock("locks", key.table) : null,
      );
    }
  }

  private additionOf(key: Key): string {
    const { dialect } = this;
    const { sql } = dialect;
    const { table } = key;
    switch (key.kind) {
      case "primary key":
        return dialect.add(table, sql.primaryKey(table, key.part));
      case "unique key":
        return sql.addUniqueKey(table, key.part);
      case "check":
        return dialect.add(table, sql.check(table, key.part));
      case "index":
        return sql.createIndex(table, key.part);
      case "foreign key":
        return sql.addForeignKey(table, key.part, this.objects.match.after.table(key.part.target) ?? table);
    }
  }

  private completeIdentities(): void {
    const { dialect } = this;
    const complete = (table: SchemaTable, column: SchemaColumn, now: SchemaColumn | undefined): void => {
      const statements = [
        ...(now && this.isIdentity(now) ? [] : dialect.addIdentity(table, column)),
        ...dialect.restartIdentity(table, column),
      ];
      const reason = `${this.objects.match.after.pathOf(column.member)} is counted by its column, above the stored ids.`;
      this.steps.add(reason, statements, this.lock("locks", table));
    };
    for (const [table, bare] of this.tablesNow)
      for (const [at, column] of table.columns.entries())
        if (this.isIdentity(column)) complete(table, column, bare.columns[at]);
    for (const { after: table, columns } of this.changes) {
      for (const change of columns) {
        const now = this.columnsNow.get(change) ?? change.before;
        if (this.isIdentity(change.after) && now && !this.isIdentity(now)) complete(table, change.after, undefined);
      }
    }
  }

  private comment({ before, after: table, columns }: TableChange): void {
    const { sql } = this.dialect;
    const changed = columns.filter((change) => (change.before?.comment ?? null) !== change.after.comment);
    for (const column of [...(before.comment === table.comment ? [] : [null]), ...changed.map(({ after }) => after)])
      this.steps.add(`${this.objects.match.after.pathOf((column ?? table).member)} has another comment.`, [
        sql.comment(table, column) ?? "",
      ]);
  }
}
