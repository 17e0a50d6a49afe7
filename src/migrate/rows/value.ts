/** SQL over the old database, in which a new column's values are stated. */
import type { SchemaColumn, SchemaTable } from "../../schema/schema.js";

export interface Value {
  readonly sql: string;
  readonly nullable: boolean;
  /** The one column of the row that it is made of, apart from what tells the row's class. */
  readonly column?: SchemaColumn;
  /** A change of that column's type, if any, is all that it takes. */
  readonly isPlain?: boolean;
  /** The rows in which it differs from that column, where not all do. */
  readonly differsWhere?: string;
  /** It depends on the row's class, or on its other columns. */
  readonly isConditional?: boolean;
  /** It reads other columns for its content, so that it is no constant. */
  readonly isGathered?: boolean;
  /** An id that the script makes up. No guard can read it, and none needs to. */
  readonly isMadeUp?: boolean;
}

/** A row of an old table, as a query has it in reach. */
export interface Row {
  readonly table: SchemaTable;
  /** What its columns are qualified with. */
  readonly name: string;
  /** How many subqueries are around it. */
  readonly depth: number;
  /** The columns that the query has found it by, whose values it so has without this table. */
  readonly known?: ReadonlyMap<SchemaColumn, Value>;
  /** The columns that the query's condition has shown not to be null. */
  readonly present?: readonly SchemaColumn[];
}

/** Null holds for all rows. */
export type Condition = string | null;

export const NULL: Value = { sql: "null", nullable: true };
export const NEVER = "1 = 0";

export function constant(sql: string): Value {
  return { sql, nullable: false };
}

/** A function of the value, which gives null for null alone. */
export function derived(value: Value, sql: string): Value {
  return sql === value.sql ? value : { ...value, sql, isPlain: false, differsWhere: undefined };
}

/** An expression of several values. */
export function combined(sql: string, parts: readonly Value[], nullable: boolean): Value {
  const columns = new Set(parts.flatMap(({ column }) => column ?? []));
  const isGathered = columns.size > 1 || parts.some((part) => part.isGathered);
  const column = isGathered ? undefined : [...columns][0];
  return { sql, nullable, column, isConditional: true, isGathered, isMadeUp: parts.some((part) => part.isMadeUp) };
}

export function firstPresent(values: readonly Value[]): Value {
  const present = values.filter((value) => value !== NULL);
  if (present.length <= 1) return present[0] ?? NULL;
  return combined(`coalesce(${present.map(({ sql }) => sql).join(", ")})`, present, true);
}

export function onlyIf(condition: Condition, value: Value): Value {
  if (condition === null || value === NULL) return value;
  return combined(`case when ${condition} then ${value.sql} end`, [value], true);
}

export function allOf(...conditions: Condition[]): Condition {
  const stated = conditions.filter((condition) => condition !== null);
  return stated.includes(NEVER) ? NEVER : stated.join(" and ") || null;
}

export function anyOf(conditions: readonly Condition[]): Condition {
  if (conditions.includes(null)) return null;
  const possible = conditions.filter((condition) => condition !== NEVER);
  return possible.length > 1 ? `(${possible.join(" or ")})` : (possible[0] ?? NEVER);
}

export function whereClause(condition: Condition): string {
  return condition === null ? "" : ` where ${condition}`;
}
