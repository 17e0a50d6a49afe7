/** How a database changes a schema. This is standard SQL, and each database overrides what it says in another way. */
import type { SqlName } from "../../model/mapping/mapping.js";
import type { Database } from "../../model/settings/settings.js";
import { SqlSpelling } from "../../output/sql/spelling.js";
import type { QualifiedName, SchemaColumn, SchemaSequence, SchemaTable } from "../../schema/schema.js";

export type KeyKind = "primary key" | "unique key" | "foreign key" | "check" | "index";

/** A key, check or index that a table has. */
export interface KeyRef {
  readonly kind: KeyKind;
  /** Null if somebody else named it, so that it has to be found by its columns. */
  readonly name: string | null;
  readonly columns: readonly SchemaColumn[];
  /** Of a check in SQL: it is found by its text, if it has no columns. */
  readonly text: string | null;
}

/** What a change of a column needs to be out of its way. */
export interface Traits {
  /** A foreign key uses any index that starts with its columns, which then cannot be dropped. */
  readonly sharesIndexes: boolean;
  /** Any change of a column, and not only that of its type, is in conflict with its checks and foreign keys. */
  readonly restatesColumns: boolean;
  readonly indexesBlockChanges: boolean;
  readonly checksBlockRenames: boolean;
  /** Its catalog goes on giving a key the old name of a renamed column, so that the key could no longer be found. */
  readonly listsOldNames: boolean;
  /** The kinds of key that have to be made anew to get another name. */
  readonly keepsNamesOf: readonly KeyKind[];
  /** `keyed`: only a column with a key can be an identity. `fixed`: a column is one from its start, or never. */
  readonly identity: "free" | "keyed" | "fixed";
  /** ALTER takes an expression for the new values. */
  readonly convertsInPlace: boolean;
}

export const STANDARD_TRAITS: Traits = {
  sharesIndexes: false,
  restatesColumns: false,
  indexesBlockChanges: false,
  checksBlockRenames: false,
  listsOldNames: false,
  keepsNamesOf: [],
  identity: "free",
  convertsInPlace: false,
};

export abstract class Dialect {
  readonly sql: SqlSpelling;
  readonly traits: Traits = STANDARD_TRAITS;
  /** A type that holds any decimal exactly. */
  abstract readonly widestNumber: string;

  constructor(readonly database: Database) {
    this.sql = new SqlSpelling(database);
  }

  /** Fails with the message if the query has a row. It changes nothing. */
  abstract guard(query: string, message: string): string;
  /** Drops all that are on these columns, and does nothing if there is none. */
  protected abstract dropUnnamed(table: SchemaTable, key: KeyRef): string[];
  /** So that it next gives an id above `highest`, a query. */
  abstract advanceSequence(sequence: SchemaSequence, highest: string): string[];
  abstract restartIdentity(table: SchemaTable, column: SchemaColumn): string[];
  abstract asText(value: string): string;
  abstract isUnlike(text: string, pattern: string): string;
  abstract randomUuid(): string;

  /** The name as the catalog has it. */
  stored({ name, quoted }: SqlName): string {
    return quoted ? name : name.toUpperCase();
  }

  typeOf({ type }: SchemaColumn): string | undefined {
    return type.sql?.[this.database];
  }

  terminated(statement: string): string {
    return `${statement};`;
  }

  /** Whether it holds several, which only work together. */
  isCompound(_statement: string): boolean {
    return false;
  }

  protected alter(table: QualifiedName, action: string): string {
    return `alter table ${this.sql.qualified(table)} ${action}`;
  }

  protected alterOne(table: SchemaTable, column: SchemaColumn, action: string): string {
    return this.alter(table, `alter column ${this.sql.name(column)} ${action}`);
  }

  add(table: SchemaTable, clause: string): string {
    return this.alter(table, `add ${clause}`);
  }

  addColumn(table: SchemaTable, column: SchemaColumn): string {
    return this.add(table, `column ${this.sql.column(column)}`);
  }

  dropColumn(table: SchemaTable, column: SchemaColumn): string[] {
    return [this.alter(table, `drop column ${this.sql.name(column)}`)];
  }

  renameColumn(table: SchemaTable, from: SqlName, to: SchemaColumn): string {
    return this.alter(table, `rename column ${this.sql.name(from)} to ${this.sql.name(to)}`);
  }

  /** Its type, its default and whether it takes null. `using` gives the new values, with `convertsInPlace`. */
  alterColumn(table: SchemaTable, from: SchemaColumn, to: SchemaColumn, using: string | null = null): string[] {
    const isRetyped = this.typeOf(from) !== this.typeOf(to);
    const [oldDefault, newDefault] = [this.defaultOf(from), this.defaultOf(to)];
    const renewsDefault = isRetyped || oldDefault !== newDefault;
    const actions = [
      renewsDefault && oldDefault !== null && (isRetyped || newDefault === null) && "drop default",
      to.nullable && !from.nullable && "drop not null",
      isRetyped && `set data type ${this.sql.type(to)}${using === null ? "" : ` using ${using}`}`,
      renewsDefault && newDefault !== null && `set default ${newDefault}`,
      from.nullable && !to.nullable && "set not null",
    ];
    return actions.flatMap((action) => (action ? this.alterOne(table, to, action) : []));
  }

  defaultOf({ default: stated }: SchemaColumn): string | null {
    return stated === null ? null : this.sql.default(stated);
  }

  /** Whether `alterColumn` can take the values from one type to the other, where SQL assigns one to the other. */
  canRetype(_from: SchemaColumn, _to: SchemaColumn): boolean {
    return true;
  }

  addIdentity(table: SchemaTable, column: SchemaColumn): string[] {
    return [this.alterOne(table, column, "add generated by default as identity")];
  }

  dropIdentity(table: SchemaTable, column: SchemaColumn): string[] {
    return [this.alterOne(table, column, "drop identity")];
  }

  /** Statements that insert rows with their own ids. */
  withOwnIds(_table: SchemaTable, inserts: string[]): string[] {
    return inserts;
  }

  dropTable(table: QualifiedName): string {
    return `drop table ${this.sql.qualified(table)}`;
  }

  /** Within its schema. */
  renameTable(from: QualifiedName, to: QualifiedName): string {
    return this.alter(from, `rename to ${this.sql.name(to)}`);
  }

  /** `mayLack`: a database that is older than its scripts may not have this index. */
  dropKey(table: SchemaTable, key: KeyRef, mayLack: boolean): string[] {
    if (key.name === null) return this.dropUnnamed(table, key);
    if (key.kind === "index") return [`drop index ${mayLack ? "if exists " : ""}${this.beside(table, key.name)}`];
    return [this.alter(table, `drop constraint ${this.sql.constraintName(key.name)}`)];
  }

  renameKey(table: SchemaTable, { kind }: KeyRef, from: string, to: string): string {
    const name = this.sql.constraintName(to);
    if (kind === "index") return `alter index ${this.beside(table, from)} rename to ${name}`;
    return this.alter(table, `rename constraint ${this.sql.constraintName(from)} to ${name}`);
  }

  /** An index is in the schema of its table. */
  protected beside({ schema }: SchemaTable, name: string): string {
    return (schema ? `${this.sql.name(schema)}.` : "") + this.sql.constraintName(name);
  }

  /** Undefined where only a new one can have another name. */
  renameSequence(_from: QualifiedName, _to: QualifiedName): string | undefined {
    return undefined;
  }

  dropSequence(sequence: SchemaSequence): string {
    return `drop sequence ${this.sql.qualified(sequence)}`;
  }

  setStep(sequence: SchemaSequence): string[] {
    return [`alter sequence ${this.sql.qualified(sequence)} increment by ${sequence.step}`];
  }

  /** To any type but text. */
  cast(value: string, column: SchemaColumn): string {
    return `cast(${value} as ${this.sql.type(column).replace(/\s+(not null|default|unique|check)\b.*/is, "")})`;
  }

  /** From ISO 8601, to a date or a time. */
  parseTime(text: string, column: SchemaColumn): string {
    return this.cast(text, column);
  }

  /** From a timestamp without a zone to one with, or back. */
  inUtc(value: string, column: SchemaColumn): string {
    return column.type.name === "timestamp"
      ? this.cast(`${value} at time zone 'UTC'`, column)
      : this.cast(`${this.asText(value)} || '+00:00'`, column);
  }

  parseUuid(text: string, column: SchemaColumn): string {
    return this.cast(text, column);
  }

  uuidAsText(value: string): string {
    return this.asText(value);
  }

  parseJson(text: string, column: SchemaColumn): string {
    return this.cast(text, column);
  }

  jsonAsText(value: string): string {
    return this.asText(value);
  }

  /** Differs from the value only where a column holds a handle of its text or bytes. */
  contentOf(value: string, _column: SchemaColumn): string {
    return value;
  }

  asContentOf(value: string, _column: SchemaColumn): string {
    return value;
  }

  lengthOf(value: string, isText: boolean): string {
    return `${isText ? "char_length" : "octet_length"}(${value})`;
  }

  bytes(hex: string): string {
    return `X'${hex}'`;
  }

  /** For a column of a derived table, which needs a type. */
  nullOf(column: SchemaColumn): string {
    return column.type.sql ? this.cast("null", column) : "null";
  }

  protected highestIn(table: SchemaTable, column: SchemaColumn): string {
    return `select coalesce(max(${this.sql.name(column)}), 0) from ${this.sql.qualified(table)}`;
  }

  /** For a query of the catalog. */
  protected storedNames(columns: readonly SqlName[]): string {
    return columns.map((column) => this.sql.literal(this.stored(column))).join(", ");
  }

  /** What is left of a check's text when a database has spelt it in its own way. */
  protected gistOf({ text }: KeyRef): string {
    return this.sql.literal((text ?? "").toLowerCase().replace(/[^a-z0-9<>=]/g, ""));
  }
}

/** With the dashes that a UUID's text has between its hexadecimal digits. */
export function dashed(hex: string, join: (parts: string[]) => string): string {
  const parts = ["1, 8", "9, 4", "13, 4", "17, 4", "21, 12"].map((range) => `substr(${hex}, ${range})`);
  return `lower(${join(parts.flatMap((part) => ["'-'", part]).slice(1))})`;
}
