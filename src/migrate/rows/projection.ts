/**
 * States each new table as a query of the old database. All else follows from that: the guards run it before any change,
 * a column whose value is an old column stays, and any other is filled with it.
 */
import type { SchemaColumn, SchemaTable } from "../../schema/schema.js";
import { groupBy } from "../../support/collections.js";
import type { Population } from "../match/populations.js";
import {
  type Cell,
  holdsEntities,
  isBelow,
  isDiscriminator,
  namespaceKey,
  type StoredEntity,
} from "../snapshot/stored-model.js";
import { Collections, oldClassesOf } from "./collections.js";
import { familyOf } from "./families.js";
import type { Objects } from "./objects.js";
import { discriminatorOf, isOpenValue } from "./old-rows.js";
import { allOf, type Condition, combined, constant, NULL, type Row, type Value } from "./value.js";

/** Some rows of an old table, each of which gives one of the new. */
export interface Branch {
  readonly row: Row;
  readonly where: Condition;
  readonly values: ReadonlyMap<SchemaColumn, Value>;
}

export interface Projection {
  readonly table: SchemaTable;
  /** The old table that it stays, if it gains no rows. That is then the table of its only branch. */
  readonly kept: SchemaTable | null;
  readonly branches: readonly Branch[];
}

export function project(objects: Objects): Projection[] {
  return new Projector(objects).all();
}

class Projector {
  private readonly collections: Collections;
  private readonly taken: Set<SchemaTable> = new Set();

  constructor(private readonly objects: Objects) {
    this.collections = new Collections(objects);
  }

  all(): Projection[] {
    const { tables } = this.objects.match.after.snapshot.schema;
    const kept = new Map<SchemaTable, SchemaTable>();
    // A table stays with its entity before it stays with another that has the same rows.
    for (const isOwn of [true, false]) {
      for (const table of tables) {
        const old = holdsEntities(table) && !kept.has(table) ? this.predecessorOf(table, isOwn) : undefined;
        if (old && this.keep(old, table)) kept.set(table, old);
      }
    }
    return tables.map((table) => {
      if (holdsEntities(table)) return this.ofEntities(table, kept.get(table));
      return table.role === "generator" ? this.ofCounters(table) : this.ofCollection(table);
    });
  }

  private keep(old: SchemaTable, table: SchemaTable): boolean {
    if (this.taken.has(old) || namespaceKey(old) !== namespaceKey(table)) return false;
    this.taken.add(old);
    return true;
  }

  private populationsIn(table: SchemaTable): Population[] {
    const { after, populations } = this.objects.match;
    const entity = after.entities.get(table.member.type);
    return (entity && populations.get(entity))?.filter((each) => each.entity.tables.includes(table)) ?? [];
  }

  private predecessorOf(table: SchemaTable, isOwn: boolean): SchemaTable | undefined {
    const { match, rows } = this.objects;
    const populations = this.populationsIn(table);
    const entity = match.after.entities.get(table.member.type);
    const isIdentity = (column: SchemaColumn | undefined): boolean =>
      column?.identityOn.includes(rows.dialect.database) ?? false;
    const candidates = populations[0]?.from.tables.filter((old) => {
      const owner = match.before.entities.get(old.member.type);
      if (
        old.role !== table.role ||
        !populations.every(({ from, extraction }) => !extraction && from.tables.includes(old))
      )
        return false;
      const changesIdentity = isIdentity(old.columns.find(isIdentity)) !== isIdentity(table.columns.find(isIdentity));
      if (changesIdentity && rows.dialect.traits.identity === "fixed") return false;
      return isOwn
        ? owner && match.successors.get(owner) === entity
        : rows.classesIn(old).length === populations.length;
    });
    return candidates?.find(({ name }) => name === table.name) ?? candidates?.[0];
  }

  private ofEntities(table: SchemaTable, kept: SchemaTable | undefined): Projection {
    const { objects } = this;
    const { rows } = objects;
    const populations = this.populationsIn(table);
    const branchOf = (base: SchemaTable, group: readonly Population[]): Branch => {
      const row = rows.rowOf(base);
      const [first] = group;
      const classes = oldClassesOf(group);
      const source = first?.extraction;
      const where = source
        ? allOf(
            objects.isThere(row, source),
            source.link.isMany ? objects.isOwnedBy(row, source.link, classes) : rows.isOf(row, classes),
          )
        : rows.isOf(row, classes);
      return {
        row,
        where,
        values: new Map(table.columns.map((column) => [column, this.byClass(table, column, row, group)])),
      };
    };
    const branch = kept && branchOf(kept, populations);
    // An object has no row in a secondary table while all of its columns there are null.
    const gainsRows =
      table.role === "secondary" &&
      branch &&
      [...branch.values.values()].some((value) => value !== NULL && !value.column);
    if (branch && !gainsRows) return { table, kept: branch.row.table, branches: [branch] };
    const groups = groupBy(populations, ({ extraction, from }) => extraction ?? from.home);
    const branches = [...groups.values()].flatMap((group) => {
      const base = group[0]?.extraction?.link.table ?? group[0]?.from.home;
      return base ? branchOf(base, group) : [];
    });
    return { table, kept: null, branches };
  }

  private byClass(table: SchemaTable, column: SchemaColumn, row: Row, populations: readonly Population[]): Value {
    const { rows } = this.objects;
    const cells = this.objects.match.after.cellsOf(table, column);
    const groups = new Map<string, { value: Value; classes: StoredEntity[] }>();
    let covered = 0;
    for (const population of populations) {
      const value = this.valueFor(population, table, column, cells, row);
      if (value === NULL) continue;
      covered++;
      const group = groups.get(value.sql);
      if (!group) groups.set(value.sql, { value, classes: [population.from] });
      else {
        group.classes.push(population.from);
        if (value.nullable) group.value = value;
      }
    }
    const all = [...groups.values()];
    const [first] = all;
    if (!first) return NULL;
    const isComplete = covered === populations.length;
    if (all.length === 1 && isComplete) return first.value;
    if (all.length === 1 && this.isNullElsewhere(first.value, row, first.classes, populations))
      return { ...first.value, nullable: true };
    const last = isComplete ? (all.find(({ value }) => value.isPlain) ?? all.at(-1)) : undefined;
    const cases = all
      .filter((each) => each !== last)
      .map(({ value, classes }) => `when ${rows.isOf(row, classes) ?? "1 = 1"} then ${value.sql}`);
    const values = all.map(({ value }) => value);
    const sql = `case ${cases.join(" ")}${last ? ` else ${last.value.sql}` : ""} end`;
    const value = combined(sql, values, !isComplete || values.some(({ nullable }) => nullable));
    const old =
      isDiscriminator(column) && !value.column
        ? row.table.columns.find(({ role }) => role === "discriminator")
        : undefined;
    const changed = last?.value.isPlain
      ? all.filter((each) => each !== last).flatMap(({ classes }) => classes)
      : undefined;
    return { ...value, column: old ?? value.column, differsWhere: (changed && rows.isOf(row, changed)) ?? undefined };
  }

  /** In a single table, the column of one class was null in the rows of the others. */
  private isNullElsewhere(
    value: Value,
    row: Row,
    classes: readonly StoredEntity[],
    populations: readonly Population[],
  ): boolean {
    const { before } = this.objects.match;
    if (!value.column || value.isConditional || value.sql.startsWith("coalesce")) return false;
    const users = before
      .cellsOf(row.table, value.column)
      .map(({ field }) => (field.collection ? before.targetOf(field) : field.entity));
    const own = new Set(classes);
    return (
      users.length > 0 && populations.every(({ from }) => own.has(from) || !users.some((user) => isBelow(from, user)))
    );
  }

  private valueFor(
    population: Population,
    table: SchemaTable,
    column: SchemaColumn,
    cells: readonly Cell[],
    row: Row,
  ): Value {
    const { objects } = this;
    const { after } = objects.match;
    const isNewTag = (): boolean =>
      isDiscriminator(column) && !cells.some(({ field }) => population.origins.has(field));
    if (column.role === "discriminator" || isNewTag()) return this.discriminator(population, column, row);
    if (column.role === "owner" && column.member.path === null)
      return objects.id(population, row, after.keyOf(table).indexOf(column));
    const own = cells.filter(({ field }) =>
      isBelow(population.entity, field.collection ? after.targetOf(field) : field.entity),
    );
    const hasValues = ({ field }: Cell): boolean =>
      population.origins.has(field) || (field.collection !== null && this.collections.sourcesOf(field).length > 0);
    const cell = (own.length > 1 && own.find(hasValues)) || own[0];
    if (!cell) return NULL;
    return cell.field.collection
      ? this.collections.inElement(population, row, cell)
      : objects.member(population, row, cell.field, column);
  }

  private discriminator({ entity, from, extraction }: Population, column: SchemaColumn, row: Row): Value {
    const { rows } = this.objects;
    const old = extraction ? undefined : row.table.columns.find(({ role }) => role === "discriminator");
    const literal = isOpenValue(entity) ? undefined : discriminatorOf(entity, column, rows.dialect);
    const isAlike = old && familyOf(old) === familyOf(column) && rows.dialect.canRetype(old, column);
    if (old && isAlike && (literal === undefined || literal === discriminatorOf(from, old, rows.dialect)))
      return rows.cell(row, old);
    return literal === undefined ? NULL : { ...constant(literal), column: old };
  }

  private ofCollection(table: SchemaTable): Projection {
    const { collections } = this;
    const { after } = this.objects.match;
    const collection = after.fieldAt(table.member);
    const branches = (collection ? collections.sourcesOf(collection) : []).map((source): Branch => {
      const { row, where } = collections.rowsOf(source);
      const values = table.columns.map((column) => {
        const [cell] = after.cellsOf(table, column);
        return [column, cell ? collections.valueOf(source, row, cell, true) : NULL] as const;
      });
      return { row, where, values: new Map(values) };
    });
    const [only, ...others] = branches;
    const isNumbered = only && [...only.values.values()].some(({ sql }) => sql.includes("row_number() over"));
    const old =
      only && others.length === 0 && !isNumbered && !holdsEntities(only.row.table) ? only.row.table : undefined;
    return { table, kept: old && this.keep(old, table) ? old : null, branches };
  }

  private ofCounters(table: SchemaTable): Projection {
    const { match, rows } = this.objects;
    const others = match.before.snapshot.schema.tables.filter(({ role }) => role === "generator");
    const old =
      match.before.table(table) ??
      others.find((each) => each.member.type === table.member.type && !match.after.table(each));
    if (old?.role !== "generator" || !this.keep(old, table)) return { table, kept: null, branches: [] };
    const row = rows.rowOf(old);
    const values = table.columns.map((column) => {
      const same = old.columns.find(({ role }) => role === column.role);
      return [column, same ? rows.cell(row, same) : NULL] as const;
    });
    return { table, kept: old, branches: [{ row, where: null, values: new Map(values) }] };
  }
}
