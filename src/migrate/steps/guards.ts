/** Has the script check, on the old tables, that their rows will meet the keys, checks and NOT NULLs of the new ones. */
import type { SchemaColumn, SchemaTable } from "../../schema/schema.js";
import type { Match } from "../match/match.js";
import type { Objects } from "../rows/objects.js";
import type { Branch, Projection } from "../rows/projection.js";
import { allOf, NULL, whereClause } from "../rows/value.js";
import { columnsNamed } from "../snapshot/stored-model.js";
import type { Key, KeyChanges } from "./keys.js";

export function addGuards(projections: readonly Projection[], keys: KeyChanges, objects: Objects): void {
  const { rows, match } = objects;
  guardLosses(objects);
  for (const { branches } of projections) {
    for (const { row, where, values } of branches) {
      for (const [column, value] of values) {
        if (column.nullable || !value.nullable || value.isMadeUp) continue;
        const message = `${match.after.pathOf(column.member)}: a stored row has no value`;
        rows.forbid(row.table, message, () => allOf(where, value === NULL ? null : `${value.sql} is null`));
      }
    }
  }
  const byTable = new Map(projections.map((projection) => [projection.table, projection]));
  for (const { key, isProven } of keys.added) {
    const projection = byTable.get(key.table);
    const table = projection?.branches[0]?.row.table;
    const found = projection && table && !isProven ? misfitsOf(key, projection, byTable, objects) : undefined;
    if (found && table)
      rows.addGuard({ table, query: found.query, message: `${subjectOf(key, match)}: ${found.problem}` });
  }
}

export function subjectOf({ part }: Key, { after }: Pick<Match, "after">): string {
  return after.pathOf(part.member);
}

function guardLosses(objects: Objects): void {
  const { rows, match } = objects;
  const { before } = match;
  for (const entity of match.emptied) {
    const message = `${before.nameOf(entity.type)}: it is now abstract, and the database has objects of it`;
    if (entity.home) rows.forbid(entity.home, message, (row) => rows.isOf(row, [entity]));
  }
  for (const { field, classes } of match.vacated) {
    const names = classes.map(({ type }) => before.nameOf(type)).join(" or ");
    const message = `${before.labelOf(field)}: a stored ${names} has a value, and no longer has this member`;
    for (const link of objects.linksFor({ field }))
      rows.forbid(link.table, message, (row) =>
        allOf(objects.hasRows(row, link, [field]), objects.isOwnedBy(row, link, classes)),
      );
  }
}

function misfitsOf(
  key: Key,
  projection: Projection,
  byTable: ReadonlyMap<SchemaTable, Projection>,
  objects: Objects,
): { query: string; problem: string } | undefined {
  const { dialect } = objects.rows;
  const { sql } = dialect;
  const columns = key.kind === "check" && key.text !== null ? key.table.columns : key.columns;
  // A null meets any key, and any check on its column alone.
  const canBreak = ({ values }: Branch): boolean =>
    (key.kind === "check" && columns.length > 1) || columns.every((column) => values.get(column) !== NULL);
  const own = derivedTable(projection.branches.filter(canBreak), columns, objects);
  if (key.kind === "index" || !own) return undefined;
  if (key.kind === "check") {
    // The conversion has guards of its own for the values of an enum.
    const [first] = columns;
    if (
      key.part.condition.kind === "in" &&
      (first?.role === "discriminator" || (first?.enum && isConverted(projection, first)))
    )
      return undefined;
    const condition = sql.condition(key.table, key.part);
    return {
      query: `select 1 from ${own} new_ where not (${condition})`,
      problem: `a stored row does not meet ${condition}`,
    };
  }
  const names = columns.map((column) => `new_.${sql.name(column)}`);
  const present = `select 1 from ${own} new_ where ${names.map((name) => `${name} is not null`).join(" and ")}`;
  if (key.kind !== "foreign key")
    return {
      query: `${present} group by ${names.join(", ")} having count(*) > 1`,
      problem: `stored rows have the same ${sql.columnList(key.table, key.part.columns)}`,
    };
  const target = objects.match.after.table(key.part.target);
  const branches = (target && byTable.get(target)?.branches) ?? [];
  const referred = target ? columnsNamed(target, key.part.targetColumns) : [];
  const problem = `a stored row refers to no row of ${sql.qualified(key.part.target)}`;
  if (branches.length === 0) return { query: present, problem };
  const targets = derivedTable(branches, referred, objects);
  const equal = referred.map((column, at) => `target_.${sql.name(column)} = ${names[at]}`).join(" and ");
  return targets
    ? { query: `${present}\n    and not exists (select 1 from ${targets} target_ where ${equal})`, problem }
    : undefined;
}

/** Its values were mapped to the constants, as opposed to left as an unchecked column had them. */
function isConverted({ branches }: Projection, column: SchemaColumn): boolean {
  return branches.every(({ row, values }) => {
    const value = values.get(column);
    return (
      !value?.isPlain ||
      row.table.checks.some(({ columns }) => columns.length === 1 && columns[0] === value.column?.name)
    );
  });
}

/** These columns of a new table, as the old ones give them. Undefined if there are no rows, or none that can be read yet. */
function derivedTable(
  branches: readonly Branch[],
  columns: readonly SchemaColumn[],
  { rows }: Objects,
): string | undefined {
  const { dialect } = rows;
  if (branches.length === 0 || branches.some(({ values }) => columns.some((column) => values.get(column)?.isMadeUp)))
    return undefined;
  const selects = branches.map(({ row, where, values }) => {
    const list = columns.map((column) => {
      const value = values.get(column) ?? NULL;
      return `${value === NULL ? dialect.nullOf(column) : value.sql} as ${dialect.sql.name(column)}`;
    });
    return `select ${list.join(", ")} from ${row.name}${whereClause(where)}`;
  });
  return `(${selects.join("\n    union all ")})`;
}
