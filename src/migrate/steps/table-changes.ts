/** Decides for each new column whether an old one becomes it, or it is added and filled. */
import type { SchemaColumn, SchemaTable } from "../../schema/schema.js";
import type { Dialect } from "../dialects/dialect.js";
import { familyOf, hasEnumType } from "../rows/families.js";
import type { Branch, Projection } from "../rows/projection.js";
import { NULL, type Value } from "../rows/value.js";

export interface ColumnChange {
  readonly after: SchemaColumn;
  readonly value: Value;
  /** Null for one that is added. */
  readonly before: SchemaColumn | null;
  /** How an old column gets its new values: they are the old ones, an UPDATE sets them, or the ALTER computes them. */
  readonly values: "kept" | "updated" | "converted";
  readonly isRetyped: boolean;
  /** In its type, its default or whether it takes null. */
  readonly isAltered: boolean;
}

/** A table that stays. */
export interface TableChange {
  readonly before: SchemaTable;
  readonly after: SchemaTable;
  readonly branch: Branch;
  readonly columns: readonly ColumnChange[];
  /** By old column, for those that stay. */
  readonly successors: ReadonlyMap<SchemaColumn, ColumnChange>;
}

export function tableChangeOf(
  { table, kept, branches: [branch] }: Projection,
  dialect: Dialect,
): TableChange | undefined {
  if (!kept || !branch) return undefined;
  const successors = new Map<SchemaColumn, ColumnChange>();
  const changes = new Map<SchemaColumn, ColumnChange>();
  // Of two columns with the values of one, the one that keeps its name stays.
  for (const keepsName of [true, false]) {
    for (const [after, value] of branch.values) {
      const before = value.column;
      if (!before || successors.has(before) || (before.name === after.name) !== keepsName) continue;
      const values = wayOf(before, after, value, dialect);
      if (!values) continue;
      const isRetyped = dialect.typeOf(before) !== dialect.typeOf(after);
      const isAltered =
        isRetyped || before.nullable !== after.nullable || dialect.defaultOf(before) !== dialect.defaultOf(after);
      const change = { after, value, before, values, isRetyped, isAltered };
      successors.set(before, change);
      changes.set(after, change);
    }
  }
  const added = { before: null, values: "updated", isRetyped: false, isAltered: false } as const;
  const columns = table.columns.map(
    (after) => changes.get(after) ?? { after, value: branch.values.get(after) ?? NULL, ...added },
  );
  return { before: kept, after: table, branch, columns, successors };
}

function wayOf(
  before: SchemaColumn,
  after: SchemaColumn,
  value: Value,
  dialect: Dialect,
): ColumnChange["values"] | undefined {
  if (value.isPlain) return "kept";
  const isText = (column: SchemaColumn): boolean => familyOf(column) === "text";
  const isSameType = dialect.typeOf(before) === dialect.typeOf(after);
  if (isSameType || (isText(before) && isText(after) && dialect.canRetype(before, after))) return "updated";
  return dialect.traits.convertsInPlace && !value.isConditional ? "converted" : undefined;
}

/** What an old column has to be while an UPDATE gives it the new values: able to hold both. */
export function duringUpdate(before: SchemaColumn, { after, isRetyped }: ColumnChange, dialect: Dialect): SchemaColumn {
  const nullable = before.nullable || after.nullable;
  if (!isRetyped && !hasEnumType(before, dialect)) return { ...before, nullable };
  const longer = (before.type.length ?? 0) > (after.type.length ?? 0) ? before : after;
  if (!hasEnumType(longer, dialect) || !longer.type.sql) return { ...before, type: longer.type, nullable };
  const sql = { ...longer.type.sql, [dialect.database]: `varchar(${longer.type.length ?? 255})` };
  return { ...before, type: { ...longer.type, name: "varchar", sql }, nullable };
}
