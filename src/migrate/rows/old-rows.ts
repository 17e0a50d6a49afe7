/** Reads the old database: the columns of a row, the rows that it is tied to, and its class. */
import type { SchemaColumn, SchemaTable } from "../../schema/schema.js";
import { HbmgenError } from "../../support/diagnostics.js";
import type { Dialect } from "../dialects/dialect.js";
import { isBelow, isDiscriminator, lineOf, type StoredEntity, type StoredModel } from "../snapshot/stored-model.js";
import { allOf, anyOf, type Condition, NEVER, NULL, type Row, type Value, whereClause } from "./value.js";

/** The script stops, before it changes anything, if the query has a row. */
export interface Guard {
  readonly table: SchemaTable;
  readonly query: string;
  /** What is wrong with such a row. */
  readonly message: string;
}

export class OldRows {
  /** By query. */
  readonly guards: Map<string, Guard> = new Map();

  constructor(
    readonly model: StoredModel,
    readonly dialect: Dialect,
  ) {}

  rowOf(table: SchemaTable): Row {
    return { table, name: this.dialect.sql.qualified(table), depth: 0 };
  }

  cell(row: Row, column: SchemaColumn): Value {
    const nullable = column.nullable && !row.present?.includes(column);
    return (
      row.known?.get(column) ?? { sql: `${row.name}.${this.dialect.sql.name(column)}`, nullable, column, isPlain: true }
    );
  }

  cells(row: Row, columns: readonly SchemaColumn[]): Value[] {
    return columns.map((column) => this.cell(row, column));
  }

  key(row: Row): Value[] {
    return this.cells(row, this.model.keyOf(row.table));
  }

  forbid(table: SchemaTable, message: string, condition: (row: Row) => Condition): void {
    const row = this.rowOf(table);
    const where = condition(row);
    if (where !== NEVER) this.addGuard({ table, message, query: `select 1 from ${row.name}${whereClause(where)}` });
  }

  addGuard(guard: Guard): void {
    if (!this.guards.has(guard.query)) this.guards.set(guard.query, guard);
  }

  /** Reads from the row of a table whose columns have these values. `isSure`: there is one, unless the values are null. */
  lookUp(
    from: Row,
    table: SchemaTable,
    columns: readonly SchemaColumn[],
    values: readonly Value[],
    read: (row: Row) => Value,
    isSure = true,
  ): Value {
    if (this.isSameRow(from, table, columns, values)) return read(from);
    const row = this.rowWith(from, table, columns, values);
    const value = read(row);
    if (value === NULL || (isSure && !value.sql.includes(`${row.name}.`))) return value;
    const sql = `(select ${value.sql} from ${this.sourceOf(row, null)})`;
    const nullable = value.nullable || !isSure || values.some((each) => each.nullable);
    return { sql, nullable, isGathered: true, isMadeUp: value.isMadeUp };
  }

  exists(
    from: Row,
    table: SchemaTable,
    columns: readonly SchemaColumn[],
    values: readonly Value[],
    condition: (row: Row) => Condition = () => null,
  ): Condition {
    if (this.isSameRow(from, table, columns, values)) return condition(from);
    const row = this.rowWith(from, table, columns, values);
    const where = condition(row);
    return where === NEVER ? NEVER : `exists (select 1 from ${this.sourceOf(row, where)})`;
  }

  private isSameRow(row: Row, table: SchemaTable, columns: readonly SchemaColumn[], values: readonly Value[]): boolean {
    return row.table === table && columns.every((column, at) => values[at]?.sql === this.cell(row, column).sql);
  }

  private rowWith(from: Row, table: SchemaTable, columns: readonly SchemaColumn[], values: readonly Value[]): Row {
    const known = new Map(columns.map((column, at) => [column, values[at] ?? NULL]));
    return { table, name: `row${from.depth + 1}_`, depth: from.depth + 1, known };
  }

  private sourceOf({ table, name, known = new Map() }: Row, condition: Condition): string {
    const { sql } = this.dialect;
    const equalities = [...known].map(([column, value]) => `${name}.${sql.name(column)} = ${value.sql}`);
    return `${sql.qualified(table)} ${name}${whereClause(allOf(...equalities, condition))}`;
  }

  /** The classes that have rows in an entity's table. */
  classesIn(table: SchemaTable): readonly StoredEntity[] {
    const entity = this.model.entities.get(table.member.type);
    if (!entity) return [];
    return entity.inheritance === "table-per-class"
      ? entity.classes.filter(({ tables }) => tables.includes(table))
      : entity.classes;
  }

  /** Whether the row, of an entity's table, is an object of one of these very classes. */
  isOf(row: Row, classes: readonly StoredEntity[]): Condition {
    const all = this.classesIn(row.table);
    const wanted = new Set(classes);
    const chosen = all.filter((each) => wanted.has(each));
    if (chosen.length === all.length) return null;
    const [first] = chosen;
    if (!first) return NEVER;
    const owner = this.model.entities.get(row.table.member.type) ?? first;
    const isJoined = all.every(({ home, parent }) => home !== parent?.home);
    return isJoined ? this.byTables(row, owner, wanted, true) : this.byDiscriminator(row, chosen, all);
  }

  /** Whether these values are the key of an object of one of the classes. */
  refersTo(from: Row, key: readonly Value[], classes: readonly StoredEntity[]): Condition {
    const tables = new Set(classes.flatMap(({ tables: [first] }) => first ?? []));
    return anyOf(
      [...tables].map((table) =>
        this.exists(from, table, this.model.keyOf(table), key, (row) => this.isOf(row, classes)),
      ),
    );
  }

  private byTables(row: Row, entity: StoredEntity, wanted: ReadonlySet<StoredEntity>, isKnown: boolean): Condition {
    const hasRow = ({ home }: StoredEntity): Condition =>
      home ? this.exists(row, home, this.model.keyOf(home), this.key(row)) : NEVER;
    const inside = isKnown ? null : hasRow(entity);
    if (entity.classes.every((each) => wanted.has(each))) return inside;
    const below = entity.children.map((child) => this.byTables(row, child, wanted, false));
    if (!wanted.has(entity)) return anyOf(below);
    return anyOf([...below, allOf(inside, ...entity.children.map((child) => `not ${hasRow(child)}`))]);
  }

  private byDiscriminator(row: Row, chosen: readonly StoredEntity[], all: readonly StoredEntity[]): Condition {
    const root = chosen[0] && lineOf(chosen[0]).at(-1);
    const column = root?.home?.columns.find(isDiscriminator);
    if (!root?.home || !column) {
      throw new HbmgenError({
        code: "cannot-migrate",
        type: root?.type,
        message: "The change treats its classes differently, and no column tells them apart.",
        fix: "Write this script yourself, and then record the result with --baseline --force.",
      });
    }
    const { sql } = this.lookUp(row, root.home, this.model.keyOf(root.home), this.key(row), (at) =>
      this.cell(at, column),
    );
    const stated = (entities: readonly StoredEntity[]): string[] =>
      entities.flatMap((each) => (isOpenValue(each) ? [] : discriminatorOf(each, column, this.dialect)));
    const isAmong = (values: string[]): string => (values.length > 1 ? `in (${values.join(", ")})` : `= ${values[0]}`);
    const own = stated(chosen);
    const others = stated(all.filter((each) => isBelow(each, root)));
    const has = (value: string): boolean => chosen.some(({ discriminatorValue }) => discriminatorValue === value);
    return anyOf([
      own.length > 0 ? `${sql} ${isAmong(own)}` : NEVER,
      has("null") ? `${sql} is null` : NEVER,
      has("not null") ? `not ${sql} ${isAmong(others)}` : NEVER,
    ]);
  }
}

/** Hibernate's `null` and `not null`, which stand for no one value. */
export function isOpenValue({ discriminatorValue }: StoredEntity): boolean {
  return discriminatorValue === "null" || discriminatorValue === "not null";
}

export function discriminatorOf(entity: StoredEntity, column: SchemaColumn, { sql }: Dialect): string {
  const text = entity.discriminatorValue ?? entity.name;
  return sql.literal(column.type.name === "integer" ? Number(text) : text);
}
