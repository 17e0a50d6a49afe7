/** Tables, columns and generators in JPA's spelling. Names carry their double quotes where they need them. */

import type { ForeignKey } from "../mapping/details.js";

/** What only Hibernate can be told of a column or table. */
export interface JpaRemarks {
  check: string | null;
  comment: string | null;
  default: string | null;
  read: string | null;
  write: string | null;
}

export interface JpaAnyColumn {
  name: string;
  nullable: boolean;
  unique: boolean;
  insertable: boolean;
  updatable: boolean;
  /** Its SQL type. */
  definition: string | null;
  /** The secondary table that holds it. */
  table: string | null;
  remarks: JpaRemarks | null;
}

export interface JpaColumn extends JpaAnyColumn {
  length: number | null;
  precision: number | null;
  scale: number | null;
}

export interface JpaJoinColumn extends JpaAnyColumn {
  /** The column that it refers to, where that is not the only one of a primary key. */
  references: string | null;
  /** On the first column of a key whose constraint is named or absent. */
  foreignKey: ForeignKey | null;
  /** For Hibernate: SQL that stands in its place. */
  formula: string | null;
}

export interface JpaColumnGroup {
  name: string | null;
  columns: string[];
}

export interface JpaTable {
  name: string;
  schema: string | null;
  catalog: string | null;
  uniqueKeys: JpaColumnGroup[];
  indexes: JpaColumnGroup[];
  remarks: JpaRemarks | null;
}

/** A join table or a collection table. */
export interface JpaJoinTable extends JpaTable {
  joinColumns: JpaJoinColumn[];
  inverseJoinColumns: JpaJoinColumn[];
  /** Its name is left to the naming strategy. */
  unnamed: boolean;
}

/** Where an attribute is stored. All of it is empty where each use overrides it, and on an inverse end. */
export interface JpaStorage {
  column: JpaColumn | null;
  joinColumns: JpaJoinColumn[];
  table: JpaJoinTable | null;
}

/** How a basic value is converted; at most one of these is set. */
export interface JpaConversion {
  lob: boolean;
  temporal: "DATE" | "TIME" | "TIMESTAMP" | null;
  enumerated: "STRING" | "ORDINAL" | null;
  converter: string | null;
}

export interface JpaGenerator {
  strategy: "AUTO" | "IDENTITY" | "SEQUENCE" | "TABLE" | "UUID";
  /** The name of a sequence's generator, or of one of Hibernate's own. */
  name: string | null;
  sequence: JpaTable | null;
  table: JpaGeneratorTable | null;
  /** Of the sequence or table. */
  step: number;
  start: number | null;
  /** Where the format defines generators: one of Hibernate's own, or a class. */
  generic: { className: string; parameters: { name: string; value: string }[] } | null;
}

export interface JpaGeneratorTable extends JpaTable {
  keyColumn: string;
  valueColumn: string;
  key: string;
}
