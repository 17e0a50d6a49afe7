/**
 * What Hibernate creates from a mapping, in one format and version, on any of the databases. It is plain data that can
 * be stored as JSON. What does not apply is null or empty, never absent.
 */
import type { HibernateRelease } from "../model/capabilities/hibernate.js";
import type { SqlName } from "../model/mapping/mapping.js";
import type { ColumnDefault, NumberBounds } from "../model/mapping/sql.js";
import type { Database, Inheritance } from "../model/settings/settings.js";

/** A type of the model, or a member of it, by the names in the input. */
export interface MemberPath {
  /** The entity's id in the schema graph. */
  readonly type: string;
  /** `home.city`; null for the entity itself. */
  readonly path: string | null;
}

/** Of a table or a sequence. */
export interface QualifiedName extends SqlName {
  /** The database schema that it is in; null for the default one. */
  readonly schema: SqlName | null;
  /** The catalog that it is in; null for the default one. */
  readonly catalog: SqlName | null;
}

/** Hibernate's kinds of SQL type, which each dialect spells in its own way. */
export type SqlTypeName =
  | "boolean"
  | "tinyint"
  | "smallint"
  | "integer"
  | "bigint"
  | "real"
  | "double"
  | "numeric"
  | "char"
  | "varchar"
  | "text"
  | "clob"
  | "nclob"
  | "binary"
  | "varbinary"
  | "bytes"
  | "blob"
  | "date"
  | "time"
  | "time with time zone"
  | "timestamp"
  | "timestamp with time zone"
  | "uuid"
  | "inet"
  | "json"
  | "enum"
  /** Code of the user's decides it: a custom type, or a converter that hbmgen did not write. */
  | "unknown";

export interface SqlByDatabase extends Readonly<Record<Database, string>> {}

export interface ColumnType {
  /** The kind of type, whatever the database. */
  readonly name: SqlTypeName;
  /** The sizes in effect, Hibernate's defaults included. */
  readonly length: number | null;
  /** The number of digits. */
  readonly precision: number | null;
  /** The number of digits after the point. */
  readonly scale: number | null;
  /** The SQL that the mapping states in place of all this. */
  readonly definition: string | null;
  /** As Hibernate spells it on each database; null where it is `unknown` and has no definition. */
  readonly sql: SqlByDatabase | null;
}

export type ColumnRole =
  | "id"
  | "version"
  | "discriminator"
  /** A basic member, or a part of a component. */
  | "value"
  /** A many-to-one or one-to-one. */
  | "reference"
  /** The entity that a row belongs to: the key of a collection, a joined subclass or a secondary table. */
  | "owner"
  /** The next four are of a collection. Every column of a component there has the role of the whole. */
  | "position"
  | "map-key"
  | "element"
  | "row-id"
  /** Of a generator's table. */
  | "counter";

export interface StoredEnum {
  /** The enum's id in the schema graph; null for a union of literals. */
  readonly type: string | null;
  /** Each constant by its name in the input, with what the column holds for it. */
  readonly values: readonly { readonly name: string; readonly stored: string | number }[];
}

/** `member`, `role` and `keyPart` tell a column from all others of its table, whatever it is called. */
export interface SchemaColumn extends SqlName {
  /** The member that it stores. */
  readonly member: MemberPath;
  /** What it is for. */
  readonly role: ColumnRole;
  /** In a foreign key of several columns: the path of the member that this one refers to. */
  readonly keyPart: string | null;
  /** The other members that it stores, such as those of sibling classes in a single table. */
  readonly sharedWith: readonly MemberPath[];
  /** Its SQL type. */
  readonly type: ColumnType;
  /** It allows null. */
  readonly nullable: boolean;
  /** The databases on which it is an identity column. */
  readonly identityOn: readonly Database[];
  /** An SQL expression, or a value that each database spells in its own way. */
  readonly default: ColumnDefault | null;
  /** Its comment in the database. */
  readonly comment: string | null;
  /** Of the basic value that it stores. */
  readonly javaType: string | null;
  /** The constants that it can hold. */
  readonly enum: StoredEnum | null;
  /** Its text is a JSON document. */
  readonly holdsJson: boolean;
}

/** What keys, checks and indexes have in common. */
export interface Constraint {
  /** Null where Hibernate or the database makes one up. */
  readonly name: string | null;
  /** By name. */
  readonly columns: readonly string[];
  /** The member that it comes from. */
  readonly member: MemberPath;
  /** `sql`: the mapping cannot say it, so only a script creates it. */
  readonly createdBy: "mapping" | "sql";
}

export interface SchemaUniqueKey extends Constraint {
  /** All of them, but for the key of a set, which Hibernate leaves out where a column is a large object. */
  readonly databases: readonly Database[];
}

export interface SchemaForeignKey extends Omit<Constraint, "createdBy"> {
  /** `nobody`: the database has no constraint for the reference, as with a target in several tables. */
  readonly createdBy: Constraint["createdBy"] | "nobody";
  /** What its columns are for. */
  readonly role: ColumnRole;
  /** The table that it refers to. */
  readonly target: QualifiedName;
  /** The columns that it refers to. */
  readonly targetColumns: readonly string[];
  /** What a delete of the target does; null refuses it. */
  readonly onDelete: "cascade" | "set null" | null;
}

export interface BoundsCondition extends NumberBounds {
  readonly kind: "bounds";
}

export type Condition =
  | { readonly kind: "in"; readonly values: readonly (string | number)[] }
  | { readonly kind: "between"; readonly min: number; readonly max: number | null }
  | BoundsCondition
  /** Where the first column, a discriminator, has this value, the others are not null. */
  | { readonly kind: "required"; readonly value: string | number }
  | { readonly kind: "sql"; readonly text: string };

export interface SchemaCheck extends Constraint {
  readonly condition: Condition;
  /** The others have no such check, mostly since the column's type says as much. */
  readonly databases: readonly Database[];
}

export interface SchemaIndex extends Constraint {
  readonly name: string;
  /** Those of its columns that are in descending order. */
  readonly descending: readonly string[];
}

export interface SchemaTable extends QualifiedName {
  /** The entity or the collection whose table it is. */
  readonly member: MemberPath;
  /** `join`: of a collection of entities. `collection`: of one of values. `generator`: of counters for ids. */
  readonly role: "entity" | "secondary" | "join" | "collection" | "generator";
  /** Its comment in the database. */
  readonly comment: string | null;
  /** In the order of the model. */
  readonly columns: readonly SchemaColumn[];
  /** Its primary key. */
  readonly primaryKey: Constraint | null;
  /** Its unique constraints. */
  readonly uniqueKeys: readonly SchemaUniqueKey[];
  /** Its foreign keys. */
  readonly foreignKeys: readonly SchemaForeignKey[];
  /** Its check constraints. */
  readonly checks: readonly SchemaCheck[];
  /** Its indexes, beyond those of its keys. */
  readonly indexes: readonly SchemaIndex[];
}

/** On a database without sequences it is a table of one row, with the column `next_val`. */
export interface SchemaSequence extends QualifiedName {
  /** The ids that it counts. */
  readonly members: readonly MemberPath[];
  readonly start: number;
  readonly step: number;
  /** On the others, these ids are identity columns. */
  readonly databases: readonly Database[];
}

export interface SchemaEntity {
  /** Its id in the schema graph. */
  readonly type: string;
  readonly name: string;
  /** The `type` of its parent entity. */
  readonly parent: string | null;
  readonly abstract: boolean;
  readonly inheritance: Inheritance | null;
  /** Where its own members are; null for an abstract class with a table per class. */
  readonly table: QualifiedName | null;
  readonly discriminatorValue: string | null;
}

/** hbm2 is `hbm` for Hibernate 2. Null stands for a format that can say all of the mapping. */
export type SchemaFormat = "hbm" | "orm" | "mapping" | null;

export interface Schema {
  /** The mapping format that it is created from. */
  readonly format: SchemaFormat;
  /** The version of Hibernate that creates it. */
  readonly hibernate: HibernateRelease;
  /** Parents first. */
  readonly entities: readonly SchemaEntity[];
  /** Those of entities, and then those of collections. */
  readonly tables: readonly SchemaTable[];
  /** The sequences that count ids. */
  readonly sequences: readonly SchemaSequence[];
}
