/** Makes up the ids and positions that old rows do not have. */
import { DEFAULT_HIBERNATE } from "../../model/capabilities/hibernate.js";
import { spell } from "../../schema/dialects.js";
import type { ColumnType, SchemaColumn, SchemaTable } from "../../schema/schema.js";
import type { Link } from "../snapshot/links.js";
import { familyOf, longestOf } from "./families.js";
import type { OldRows } from "./old-rows.js";
import { allOf, type Row, type Value, whereClause } from "./value.js";

/** A table that the script fills first and drops again, since an UPDATE cannot number rows, or draw one id for two uses. */
export interface ScratchTable {
  readonly table: SchemaTable;
  readonly insert: string;
}

const SIZES = { length: null, precision: null, scale: null };
const BIGINT: ColumnType = {
  name: "bigint",
  ...SIZES,
  definition: null,
  sql: spell("bigint", SIZES, DEFAULT_HIBERNATE),
};
const LONGEST_SORTED = 4000;

export class Numbering {
  /** By query. */
  readonly scratchTables: Map<string, ScratchTable> = new Map();

  constructor(private readonly rows: OldRows) {}

  /** From 1, over the rows that the query of this row selects. Rows that it cannot tell apart are equal. */
  inline(row: Row, link: Link, perOwner: boolean): Value {
    const isSortable = (column: SchemaColumn): boolean =>
      !["text", "bytes", "json"].includes(familyOf(column)) || longestOf(column, this.rows.dialect) <= LONGEST_SORTED;
    const rest = link.target.length > 0 ? link.target : row.table.columns.filter(isSortable);
    const order = new Set([...link.owner, ...(link.position ? [link.position] : []), ...link.mapKey, ...rest]);
    const partition = perOwner ? `partition by ${this.list(row, link.owner)} ` : "";
    return madeUp(`row_number() over (${partition}order by ${this.list(row, [...order])})`);
  }

  /** As `inline`, for a query that reads one row: the one of this table whose `key` has these values. */
  stored(
    from: Row,
    table: SchemaTable,
    key: readonly SchemaColumn[],
    values: readonly Value[],
    number: (row: Row) => Value,
    type: ColumnType = BIGINT,
  ): Value {
    const { rows } = this;
    const { sql } = rows.dialect;
    const row = rows.rowOf(table);
    const hasKey = allOf(
      ...key.map((column) => (column.nullable ? `${rows.cell(row, column).sql} is not null` : null)),
    );
    const query = `select ${this.list(row, key)}, ${number(row).sql} from ${row.name}${whereClause(hasKey)}`;
    let scratch = this.scratchTables.get(query);
    if (!scratch) {
      const made = scratchTableOf(`hbmgen_scratch_${this.scratchTables.size + 1}`, table, key, type);
      scratch = { table: made, insert: `insert into ${sql.qualified(made)}\n${query}` };
      this.scratchTables.set(query, scratch);
    }
    const { columns } = scratch.table;
    const found = rows.lookUp(
      from,
      scratch.table,
      columns.slice(0, -1),
      values,
      (at) => rows.cells(at, columns).at(-1) ?? madeUp("null"),
    );
    return { ...found, isMadeUp: true };
  }

  byKey(row: Row): Value {
    return madeUp(`row_number() over (order by ${this.list(row, this.rows.model.keyOf(row.table))})`);
  }

  uuidFor(column: SchemaColumn): Value {
    const { dialect } = this.rows;
    const text = dialect.asText(dialect.randomUuid());
    return madeUp(familyOf(column) === "uuid" ? dialect.parseUuid(text, column) : text);
  }

  private list(row: Row, columns: readonly SchemaColumn[]): string {
    return this.rows
      .cells(row, columns)
      .map(({ sql }) => sql)
      .join(", ");
  }
}

export function madeUp(sql: string): Value {
  return { sql, nullable: false, isGathered: true, isMadeUp: true };
}

function scratchTableOf(name: string, like: SchemaTable, key: readonly SchemaColumn[], type: ColumnType): SchemaTable {
  const plain = { quoted: false, nullable: false, identityOn: [], default: null, comment: null };
  const keys = key.map((column, at) => ({ ...column, ...plain, name: `key_${at + 1}` }));
  const columns = [...keys, ...keys.slice(0, 1).map((column) => ({ ...column, name: "made_up", type }))];
  const primaryKey = {
    name: null,
    columns: keys.map((column) => column.name),
    member: like.member,
    createdBy: "sql",
  } as const;
  return {
    ...like,
    name,
    quoted: false,
    comment: null,
    columns,
    primaryKey,
    uniqueKeys: [],
    foreignKeys: [],
    checks: [],
    indexes: [],
  };
}
