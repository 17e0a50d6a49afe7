/** What a model declares of its tables beyond the mapping's own keys. Most of it only our SQL creates. */
import type { IdReference } from "../model/mapping/details.js";
import { DATABASES } from "../model/settings/settings.js";
import { groupBy } from "../support/collections.js";
import { nameOf } from "./names.js";
import type { DerivedColumn, DerivedTable, Provenance } from "./provenance.js";
import type { ColumnRole, Condition, MemberPath } from "./schema.js";
import { type ColumnDraft, constraintOn, type TableDraft } from "./table-draft.js";

const HOLDING: ReadonlySet<ColumnRole> = new Set(["id", "value", "element"]);

/** The member that holds another entity's id in this column, which may be a component around it. */
export function idHolderOf({ role, source }: DerivedColumn): Provenance | undefined {
  for (let at: Provenance | null = source.provenance; at?.attribute; at = at.outer) {
    if (at.attribute.references) return HOLDING.has(role) ? at : undefined;
  }
  return undefined;
}

export function addKeysOfIds(table: TableDraft, homeOf: (className: string) => TableDraft | undefined): void {
  const holding = table.columns.filter(idHolderOf);
  for (const [provenance, columns] of groupBy(holding, idHolderOf)) {
    const reference = provenance?.attribute?.references;
    const to = reference && homeOf(reference.target);
    const key = to && primaryKeyOf(to);
    if (!reference || !to || key?.columns.length !== columns.length) continue;
    table.foreignKeys.push({
      ...constraintOn(columns, provenance.member),
      createdBy: creatorOf(reference),
      role: columns[0]?.role === "element" ? "element" : "reference",
      target: nameOf(to.source.table),
      targetColumns: key.columns,
      onDelete: reference.onDelete,
      source: {
        provenance,
        columns: columns.map(({ source }) => source.column),
        to,
        unique: columns.some(({ source }) => source.column.unique),
      },
    });
  }
}

/** A table per class repeats its parent's, and may have yet to get it. */
function primaryKeyOf(table: DerivedTable): DerivedTable["primaryKey"] {
  return table.primaryKey ?? (table.source.copies && primaryKeyOf(table.source.copies));
}

function creatorOf({ enforced, association, onDelete }: IdReference): "mapping" | "sql" | "nobody" {
  if (!enforced) return "nobody";
  return association !== null && onDelete === null ? "mapping" : "sql";
}

export function addCheck(table: TableDraft, columns: ColumnDraft[], member: MemberPath, condition: Condition): void {
  table.checks.push({ ...constraintOn(columns, member), createdBy: "sql", condition, databases: DATABASES });
}

export function addColumnConstraints(table: TableDraft, column: ColumnDraft): void {
  const { constraints } = column.source.column;
  if (!constraints) return;
  const { bounds, check, default: initial } = constraints;
  if (bounds) addCheck(table, [column], column.member, { kind: "bounds", ...bounds });
  if (check !== null) addCheck(table, [column], column.member, { kind: "sql", text: check });
  column.default = initial;
  if (column.source.value?.type.kind !== "enum" || initial === null || typeof initial === "string") return;
  const constant = column.enum?.values.find(({ name }) => name === initial.value);
  column.default = constant ? { value: constant.stored } : null;
}
