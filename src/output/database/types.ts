/** The relational side of the mapping, for diagrams and documents. */

export interface DatabaseColumn {
  name: string;
  /** A standard SQL type, such as `varchar(40)`. Each database has its own spelling. */
  type: string;
  primaryKey: boolean;
  /** The table that it refers to. */
  references: string | null;
  nullable: boolean;
  unique: boolean;
  /** The member that it stores, as a dotted path from the entity. */
  member: string | null;
  description: string | null;
}

export interface DatabaseTable {
  /** Unquoted, after its schema if it has one. */
  name: string;
  /** The name of the entity that it stores, or whose collection it stores. */
  entity: string;
  description: string | null;
  columns: DatabaseColumn[];
}

export interface DatabaseRelation {
  /** The table that holds the foreign key. */
  from: string;
  to: string;
  /** The member behind it, or `extends`, or `secondary table`. */
  label: string;
  /** A row of `from` may refer to no row. */
  optional: boolean;
  /** At most one row refers to each row of `to`. */
  unique: boolean;
  /** The foreign key is part of the primary key. */
  identifying: boolean;
}

export interface DatabaseView {
  /** By name. */
  tables: DatabaseTable[];
  relations: DatabaseRelation[];
}
