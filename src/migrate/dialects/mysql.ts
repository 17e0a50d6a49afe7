import type { SqlName } from "../../model/mapping/mapping.js";
import type { QualifiedName, SchemaColumn, SchemaSequence, SchemaTable } from "../../schema/schema.js";
import { Dialect, dashed, type KeyRef, STANDARD_TRAITS, type Traits } from "./dialect.js";

const DROPS = {
  "primary key": "",
  "unique key": "index",
  "foreign key": "foreign key",
  check: "constraint",
  index: "index",
};
/** An error shows no more of a variable's value. */
const LONGEST_MESSAGE = 190;

export class Mysql extends Dialect {
  override readonly traits: Traits = {
    ...STANDARD_TRAITS,
    sharesIndexes: true,
    restatesColumns: true,
    checksBlockRenames: true,
    keepsNamesOf: ["foreign key", "check"],
    identity: "keyed",
  };
  readonly widestNumber = "decimal(65,30)";

  override stored({ name }: SqlName): string {
    return name;
  }

  override isCompound(statement: string): boolean {
    return statement.startsWith("set @hbmgen");
  }

  /** Only a stored program can SIGNAL on a condition. A mode that does not exist is refused, by its name up to a comma. */
  guard(query: string, message: string): string {
    const text = this.sql.literal(message.replaceAll(",", "").slice(0, LONGEST_MESSAGE));
    return `set session sql_mode = if(\n  exists (${query}),\n  ${text}, @@session.sql_mode)`;
  }

  /** Runs the statement that an expression gives, if it is not null. */
  protected dynamic(expression: string): string {
    const run = "prepare hbmgen from @hbmgen;\nexecute hbmgen;\ndeallocate prepare hbmgen";
    return `set @hbmgen = coalesce(${expression}, 'do 0');\n${run}`;
  }

  protected isIn(table: SchemaTable, schemaColumn = "table_schema"): string {
    const schema = table.catalog ? this.sql.literal(table.catalog.name) : "database()";
    return `${schemaColumn} = ${schema} and table_name = ${this.sql.literal(table.name)}`;
  }

  protected dropFound(table: SchemaTable, { kind }: KeyRef, query: string): string {
    const actions = `group_concat('drop ${DROPS[kind]} \`', replace(name, '\`', '\`\`'), '\`')`;
    return this.dynamic(
      `(\n  select concat(${this.sql.literal(this.alter(table, ""))}, ${actions}) from (${query}) found)`,
    );
  }

  protected checksOf(table: SchemaTable): string {
    return `information_schema.check_constraints join information_schema.table_constraints
    using (constraint_schema, constraint_name) where ${this.isIn(table)}`;
  }

  protected dropUnnamed(table: SchemaTable, key: KeyRef): string[] {
    const { kind, columns } = key;
    if (kind === "check") {
      const names = (column: SchemaColumn): string =>
        `locate(${this.sql.literal(`\`${column.name.toLowerCase()}\``)}, lower(check_clause))`;
      const signs = table.columns.map((column) => `${names(column)} ${columns.includes(column) ? ">" : "="} 0`);
      const byText = `regexp_replace(lower(check_clause), '_utf8mb4|[^a-z0-9<>=]', '') = ${this.gistOf(key)}`;
      const sign = columns.length === 0 ? byText : signs.join("\n    and ");
      return [
        this.dropFound(
          table,
          key,
          `\n    select constraint_name as name from ${this.checksOf(table)}\n    and ${sign}`,
        ),
      ];
    }
    const [name, view, filter] =
      kind === "foreign key"
        ? ["constraint_name", "key_column_usage", "referenced_table_name is not null"]
        : ["index_name", "statistics", "non_unique = 0 and index_name <> 'PRIMARY'"];
    const query = `
    select ${name} as name from information_schema.${view}
    where ${this.isIn(table)} and ${filter}
    group by ${name} having count(*) = ${columns.length} and sum(column_name in (${this.storedNames(columns)})) = ${columns.length}`;
    return [this.dropFound(table, key, query)];
  }

  override dropKey(table: SchemaTable, key: KeyRef, mayLack: boolean): string[] {
    const { kind, name } = key;
    if (kind === "primary key") return [this.alter(table, "drop primary key")];
    if (name === null) return this.dropUnnamed(table, key);
    if (kind !== "index" || !mayLack)
      return [this.alter(table, `drop ${DROPS[kind]} ${this.sql.constraintName(name)}`)];
    const where = `${this.isIn(table)} and index_name = ${this.sql.literal(name)}`;
    return [
      this.dropFound(
        table,
        key,
        `\n    select distinct index_name as name from information_schema.statistics where ${where}`,
      ),
    ];
  }

  /** A primary key is always called PRIMARY. */
  override renameKey(table: SchemaTable, { kind }: KeyRef, from: string, to: string): string {
    if (kind === "primary key") return "";
    return this.alter(table, `rename index ${this.sql.constraintName(from)} to ${this.sql.constraintName(to)}`);
  }

  /** MODIFY forgets what it does not repeat. */
  override alterColumn(table: SchemaTable, from: SchemaColumn, to: SchemaColumn): string[] {
    const same = (fields: (column: SchemaColumn) => unknown): boolean => fields(from) === fields(to);
    const isSame = same(
      (column) => `${this.typeOf(column)} ${column.nullable} ${this.defaultOf(column)} ${column.comment}`,
    );
    return isSame ? [] : [this.modify(table, to)];
  }

  protected modify(table: SchemaTable, column: SchemaColumn): string {
    return this.alter(table, `modify column ${this.sql.column(column)}`);
  }

  override addIdentity(table: SchemaTable, column: SchemaColumn): string[] {
    // Without this mode, a row whose id is 0 would get another.
    const mode =
      "set @hbmgen = @@session.sql_mode;\nset session sql_mode = concat_ws(',', nullif(@hbmgen, ''), 'NO_AUTO_VALUE_ON_ZERO')";
    return [`${mode};\n${this.modify(table, column)};\nset session sql_mode = @hbmgen`];
  }

  override dropIdentity(table: SchemaTable, column: SchemaColumn): string[] {
    return [this.modify(table, { ...column, identityOn: [] })];
  }

  restartIdentity(): string[] {
    return [];
  }

  override renameTable(from: QualifiedName, to: QualifiedName): string {
    return `rename table ${this.sql.qualified(from)} to ${this.sql.qualified(to)}`;
  }

  override renameSequence(from: QualifiedName, to: QualifiedName): string {
    return this.renameTable(from, to);
  }

  override dropSequence(sequence: SchemaSequence): string {
    return this.dropTable(sequence);
  }

  override setStep(_sequence: SchemaSequence): string[] {
    return [];
  }

  advanceSequence(sequence: SchemaSequence, highest: string): string[] {
    return [
      `update ${this.sql.qualified(sequence)} set next_val = greatest(next_val, (${highest})) + ${sequence.step}`,
    ];
  }

  /** CAST has names of its own for the types. */
  override cast(value: string, column: SchemaColumn): string {
    const { name } = column.type;
    const type =
      name.endsWith("int") || name === "integer" ? "signed" : { real: "float", double: "double" }[String(name)];
    return type ? `cast(${value} as ${type})` : super.cast(value, column);
  }

  override parseTime(text: string, column: SchemaColumn): string {
    return this.cast(`replace(replace(${text}, 'T', ' '), 'Z', '')`, column);
  }

  override inUtc(value: string): string {
    return value;
  }

  override parseUuid(text: string, column: SchemaColumn): string {
    return this.typeOf(column) === "uuid" ? `cast(${text} as uuid)` : `unhex(replace(${text}, '-', ''))`;
  }

  override uuidAsText(value: string): string {
    return dashed(`hex(${value})`, (parts) => `concat(${parts.join(", ")})`);
  }

  override parseJson(text: string): string {
    return text;
  }

  override nullOf(): string {
    return "null";
  }

  /** Unlike CAST, it keeps the collation of a column. */
  asText(value: string): string {
    return `concat(${value})`;
  }

  isUnlike(text: string, pattern: string): string {
    return `${text} not regexp '${pattern}'`;
  }

  randomUuid(): string {
    return "uuid()";
  }
}

export class Mariadb extends Mysql {
  protected override checksOf(table: SchemaTable): string {
    return `information_schema.check_constraints where ${this.isIn(table, "constraint_schema")} and level = 'Table'`;
  }

  /** A check in a column's definition, where Hibernate puts it, only goes when the column is stated again. */
  protected override dropUnnamed(table: SchemaTable, key: KeyRef): string[] {
    const [column, ...others] = key.columns;
    const inline = key.kind === "check" && column && others.length === 0 ? [this.modify(table, column)] : [];
    return [...super.dropUnnamed(table, key), ...inline];
  }

  /** The check that makes a text JSON is named after its column. */
  override renameColumn(table: SchemaTable, from: SqlName, to: SchemaColumn): string {
    if (to.type.name !== "json") return super.renameColumn(table, from, to);
    return this.alter(table, `change column ${this.sql.name(from)} ${this.sql.column(to)}`);
  }

  override dropSequence(sequence: SchemaSequence): string {
    return `drop sequence ${this.sql.qualified(sequence)}`;
  }

  override setStep(sequence: SchemaSequence): string[] {
    return [`alter sequence ${this.sql.qualified(sequence)} increment by ${sequence.step}`];
  }

  /** SETVAL takes only a literal, and never goes back. */
  override advanceSequence(sequence: SchemaSequence, highest: string): string[] {
    const call = this.sql.literal(`do setval(${this.sql.qualified(sequence)}, `);
    return [this.dynamic(`concat(${call}, (${highest}) + ${sequence.step}, ')')`)];
  }
}
