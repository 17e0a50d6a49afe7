import type { SqlName } from "../../model/mapping/mapping.js";
import type { QualifiedName, SchemaColumn, SchemaSequence, SchemaTable } from "../../schema/schema.js";
import { Dialect, type KeyRef, STANDARD_TRAITS, type Traits } from "./dialect.js";

export class SqlServer extends Dialect {
  override readonly traits: Traits = {
    ...STANDARD_TRAITS,
    indexesBlockChanges: true,
    checksBlockRenames: true,
    identity: "fixed",
  };
  readonly widestNumber = "numeric(38,12)";

  override stored({ name }: SqlName): string {
    return name;
  }

  /** A batch is compiled as a whole, so it cannot use a column that it adds. */
  override terminated(statement: string): string {
    return `${statement};\nGO`;
  }

  guard(query: string, message: string): string {
    const text = this.sql.literal(message.replaceAll("%", "%%"));
    return `declare @message nvarchar(2048) = ${text};\nif exists (${query})\n  throw 50000, @message, 1`;
  }

  private idOf(table: QualifiedName): string {
    return `object_id(${this.sql.literal(this.sql.qualified(table))})`;
  }

  /** `statement` makes one of each row `c` that `source` gives. */
  private dynamic(statement: string, source: string): string {
    return `declare @sql nvarchar(max) = '';\nselect @sql += ${statement} + ';'\nfrom ${source};\nexec(@sql)`;
  }

  private dropConstraint(table: SchemaTable): string {
    return `${this.sql.literal(this.alter(table, "drop constraint "))} + quotename(c.name)`;
  }

  protected dropUnnamed(table: SchemaTable, key: KeyRef): string[] {
    const { kind, columns } = key;
    const ofTable = `c.parent_object_id = ${this.idOf(table)}`;
    const onColumns = (rows: string, name: string): string =>
      `(select count(*) from ${rows}) = ${columns.length}\n  and (select count(*) from ${rows} and ${name} in (${this.storedNames(columns)})) = ${columns.length}`;
    if (kind === "foreign key") {
      const rows = "sys.foreign_key_columns u where u.constraint_object_id = c.object_id";
      const sign = onColumns(rows, "col_name(u.parent_object_id, u.parent_column_id)");
      return [this.dynamic(this.dropConstraint(table), `sys.foreign_keys c where ${ofTable}\n  and ${sign}`)];
    }
    if (kind === "check") {
      const rows =
        "sys.columns u where u.object_id = c.parent_object_id and charindex(quotename(u.name), c.definition) > 0";
      const bare = "replace(translate(lower(c.definition), '[]()_'',.', '        '), ' ', '')";
      const sign = columns.length === 0 ? `${bare} = ${this.gistOf(key)}` : onColumns(rows, "u.name");
      return [this.dynamic(this.dropConstraint(table), `sys.check_constraints c where ${ofTable}\n  and ${sign}`)];
    }
    const rows =
      "sys.index_columns u where u.object_id = c.object_id and u.index_id = c.index_id and u.key_ordinal > 0";
    const dropIndex = `'drop index ' + quotename(c.name) + ${this.sql.literal(` on ${this.sql.qualified(table)}`)}`;
    const drop = `iif(c.is_primary_key = 1 or c.is_unique_constraint = 1, ${this.dropConstraint(table)}, ${dropIndex})`;
    const where = `c.object_id = ${this.idOf(table)} and c.is_unique = 1 and c.is_primary_key = ${Number(kind === "primary key")}`;
    return [
      this.dynamic(
        drop,
        `sys.indexes c where ${where}\n  and ${onColumns(rows, "col_name(u.object_id, u.column_id)")}`,
      ),
    ];
  }

  private isIndex(table: SchemaTable, { kind, name, columns }: KeyRef): boolean {
    const names = columns.map((column) => column.name);
    return kind === "index" || (kind === "unique key" && this.sql.isFilteredIndex(table, { name, columns: names }));
  }

  override dropKey(table: SchemaTable, key: KeyRef, mayLack: boolean): string[] {
    if (key.name === null || !this.isIndex(table, key)) return super.dropKey(table, key, mayLack);
    return [
      `drop index ${mayLack ? "if exists " : ""}${this.sql.constraintName(key.name)} on ${this.sql.qualified(table)}`,
    ];
  }

  /** A default is a constraint, which the database named. */
  private dropDefault(table: SchemaTable, column: SchemaColumn): string {
    const isOfColumn = `col_name(c.parent_object_id, c.parent_column_id) = ${this.sql.literal(column.name)}`;
    const source = `sys.default_constraints c where c.parent_object_id = ${this.idOf(table)} and ${isOfColumn}`;
    return this.dynamic(this.dropConstraint(table), source);
  }

  override addColumn(table: SchemaTable, column: SchemaColumn): string {
    return this.add(table, this.sql.column(column));
  }

  override dropColumn(table: SchemaTable, column: SchemaColumn): string[] {
    return [...(column.default === null ? [] : [this.dropDefault(table, column)]), ...super.dropColumn(table, column)];
  }

  override alterColumn(table: SchemaTable, from: SchemaColumn, to: SchemaColumn): string[] {
    const isRetyped = this.typeOf(from) !== this.typeOf(to);
    const renewsDefault = isRetyped || this.defaultOf(from) !== this.defaultOf(to);
    const statements = [
      renewsDefault && from.default !== null && this.dropDefault(table, from),
      (isRetyped || from.nullable !== to.nullable) &&
        this.alterOne(table, to, `${this.sql.type(to)} ${to.nullable ? "null" : "not null"}`),
      renewsDefault && to.default !== null && this.add(table, `default ${this.defaultOf(to)} for ${this.sql.name(to)}`),
    ];
    return statements.flatMap((statement) => statement || []);
  }

  private rename(from: string, to: string, kind: string): string {
    return `exec sp_rename ${this.sql.literal(from)}, ${this.sql.literal(to)}, '${kind}'`;
  }

  override renameColumn(table: SchemaTable, from: SqlName, to: SqlName): string {
    return this.rename(`${this.sql.qualified(table)}.${this.sql.name(from)}`, to.name, "COLUMN");
  }

  override renameTable(from: QualifiedName, to: QualifiedName): string {
    return this.rename(this.sql.qualified(from), to.name, "OBJECT");
  }

  override renameSequence(from: QualifiedName, to: QualifiedName): string {
    return this.renameTable(from, to);
  }

  override renameKey(table: SchemaTable, key: KeyRef, from: string, to: string): string {
    if (!this.isIndex(table, key)) return this.rename(this.beside(table, from), to, "OBJECT");
    return this.rename(`${this.sql.qualified(table)}.${this.sql.constraintName(from)}`, to, "INDEX");
  }

  override withOwnIds(table: SchemaTable, inserts: string[]): string[] {
    const allow = `set identity_insert ${this.sql.qualified(table)}`;
    return inserts.map((insert) => `${allow} on;\n${insert};\n${allow} off`);
  }

  restartIdentity(): string[] {
    return [];
  }

  advanceSequence(sequence: SchemaSequence, highest: string): string[] {
    const name = this.sql.qualified(sequence);
    return [
      `declare @own bigint = next value for ${name};
declare @highest bigint = (${highest});
declare @sql nvarchar(max) = concat(${this.sql.literal(`alter sequence ${name} restart with `)}, iif(@own > @highest, @own, @highest) + ${sequence.step});
exec(@sql)`,
    ];
  }

  /** Between these two, a cast takes the time for UTC. */
  override inUtc(value: string, column: SchemaColumn): string {
    return this.cast(column.type.name === "timestamp" ? `switchoffset(${value}, 0)` : value, column);
  }

  override uuidAsText(value: string): string {
    return `lower(cast(${value} as varchar(36)))`;
  }

  override lengthOf(value: string, isText: boolean): string {
    return isText ? `len(${value} + '.') - 1` : `datalength(${value})`;
  }

  override bytes(hex: string): string {
    return `0x${hex}`;
  }

  asText(value: string): string {
    return `cast(${value} as varchar(max))`;
  }

  /** It has no regular expressions. A cast that follows fails on such a text, still before any change. */
  isUnlike(text: string): string {
    return `${text} = ''`;
  }

  randomUuid(): string {
    return "lower(newid())";
  }
}
