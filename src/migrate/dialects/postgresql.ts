import type { SqlName } from "../../model/mapping/mapping.js";
import type { QualifiedName, SchemaColumn, SchemaSequence, SchemaTable } from "../../schema/schema.js";
import { Dialect, type KeyRef, STANDARD_TRAITS, type Traits } from "./dialect.js";

export class Postgresql extends Dialect {
  override readonly traits: Traits = { ...STANDARD_TRAITS, convertsInPlace: true };
  readonly widestNumber = "numeric";

  override stored({ name, quoted }: SqlName): string {
    return quoted ? name : name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  }

  guard(query: string, message: string): string {
    return block(`begin
  if exists (${query}) then
    raise exception using message = ${this.sql.literal(message)};
  end if;
end`);
  }

  protected dropUnnamed(table: SchemaTable, key: KeyRef): string[] {
    const name = this.sql.literal(this.sql.qualified(table));
    const columns = "array(select attname::text from pg_attribute where attrelid = conrelid and attnum = any (conkey))";
    const sign =
      key.columns.length === 0
        ? `regexp_replace(lower(pg_get_expr(conbin, conrelid)), '::[a-z ]+|[^a-z0-9<>=]', '', 'g') = ${this.gistOf(key)}`
        : `cardinality(conkey) = ${key.columns.length}\n      and ${columns} @> array[${this.storedNames(key.columns)}]`;
    return [
      block(`declare old name; begin
  for old in select conname from pg_constraint
    where conrelid = ${name}::regclass and contype = '${key.kind[0]}' and ${sign}
  loop
    execute format('alter table %s drop constraint %I', ${name}, old);
  end loop;
end`),
    ];
  }

  /** The column of an older database may be a `serial`. */
  override dropIdentity(table: SchemaTable, column: SchemaColumn): string[] {
    return ["drop identity if exists", "drop default"].map((action) => this.alterOne(table, column, action));
  }

  restartIdentity(table: SchemaTable, column: SchemaColumn): string[] {
    const names = [this.sql.qualified(table), this.stored(column)].map((name) => this.sql.literal(name));
    const next = `greatest((${this.highestIn(table, column)}), 0) + 1`;
    return [`select setval(pg_get_serial_sequence(${names.join(", ")}), ${next}, false)`];
  }

  override renameSequence(from: QualifiedName, to: QualifiedName): string {
    return `alter sequence ${this.sql.qualified(from)} rename to ${this.sql.name(to)}`;
  }

  advanceSequence(sequence: SchemaSequence, highest: string): string[] {
    const name = this.sql.literal(this.sql.qualified(sequence));
    return [`select setval(${name}, greatest(cast((${highest}) as bigint), nextval(${name})))`];
  }

  override canRetype(from: SchemaColumn, to: SchemaColumn): boolean {
    return this.isHandle(from) === this.isHandle(to);
  }

  private isHandle(column: SchemaColumn): boolean {
    return this.typeOf(column) === "oid";
  }

  override contentOf(value: string, column: SchemaColumn): string {
    if (!this.isHandle(column)) return value;
    return column.type.name === "blob" ? `lo_get(${value})` : `convert_from(lo_get(${value}), 'UTF8')`;
  }

  override asContentOf(value: string, column: SchemaColumn): string {
    if (!this.isHandle(column)) return value;
    return `lo_from_bytea(0, ${column.type.name === "blob" ? value : `convert_to(${value}, 'UTF8')`})`;
  }

  override inUtc(value: string): string {
    return `(${value} at time zone 'UTC')`;
  }

  asText(value: string): string {
    return `cast(${value} as text)`;
  }

  isUnlike(text: string, pattern: string): string {
    return `${text} !~ '${pattern}'`;
  }

  override bytes(hex: string): string {
    return `decode('${hex}', 'hex')`;
  }

  randomUuid(): string {
    return "gen_random_uuid()";
  }
}

/** The body may hold users' text, and so any quote. */
function block(body: string): string {
  let tag = "$$";
  for (let count = 1; body.includes(tag); count++) tag = `$q${count}$`;
  return `do ${tag} ${body} ${tag}`;
}
