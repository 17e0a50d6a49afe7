/** Tables and columns. An optional field is absent unless a mapping that exists, or a database, asks for it. */
import type { Feature } from "./features.js";

export interface SqlName {
  /** Without quotes. */
  name: string;
  /** It is a reserved word, or has characters that need quoting. */
  quoted: boolean;
}

export interface Table extends SqlName {
  /** The database schema that it is in; null for the default one. */
  schema: SqlName | null;
  /** A setting or hint chose its name. */
  stated?: true;
  catalog?: SqlName;
  /** No annotation names this join table, so a naming strategy such as Spring's may call it otherwise. */
  unnamed?: true;
  uniqueKeys?: ColumnGroup[];
  indexes?: ColumnGroup[];
  features?: Feature[];
}

export interface Column extends SqlName {
  /** It allows null. */
  nullable: boolean;
  /** No two rows have the same value. */
  unique: boolean;
  /** The length of a text, where the mapping states it. */
  length: number | null;
  /** The number of digits, where the mapping states it. */
  precision: number | null;
  /** The number of digits after the point, where the mapping states it. */
  scale: number | null;
  /** Its SQL type, as the database spells it. */
  definition?: string;
  insertable?: false;
  updatable?: false;
  constraints?: ColumnConstraints;
  /** The secondary table that holds it. */
  table?: SqlName;
  features?: Feature[];
}

export interface ForeignKeyColumn extends Column {
  /** The primary key column that it refers to. */
  references: SqlName;
}

/** The columns of an index or a unique constraint. */
export interface ColumnGroup {
  name: string | null;
  columns: GroupedColumn[];
}

export interface GroupedColumn extends SqlName {
  descending?: true;
}

/** An SQL expression, or a value as the column holds it. */
export type ColumnDefault = string | { value: string | number | boolean };

export interface NumberBounds {
  minimum: { value: number; inclusive: boolean } | null;
  maximum: { value: number; inclusive: boolean } | null;
}

/** Only our SQL creates these. */
export interface ColumnConstraints {
  bounds: NumberBounds | null;
  /** An SQL condition. */
  check: string | null;
  /** That of an enum which is stored by name or position is the constant's name in the input. */
  default: ColumnDefault | null;
}
