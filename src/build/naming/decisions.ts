/** The names that tables and columns got, as decisions to explain. */

import type { Column } from "../../model/mapping/mapping.js";
import type { Journal, Origin } from "../../rules/engine/journal.js";
import type { ModelType } from "../../rules/state/model.js";
import { type Stated, statedAnswer } from "../../rules/state/stated.js";
import type { Facts } from "../facts.js";
import { spelt } from "./namespace.js";
import type { SettledNames } from "./settle.js";

function describe(column: Column): string {
  const size = column.length ?? (column.precision === null ? null : `${column.precision},${column.scale ?? 0}`);
  return `${spelt(column)}${size === null ? "" : `(${size})`}${column.nullable ? "" : " not null"}${column.unique ? " unique" : ""}`;
}

export function recordNames(
  { entities, members, defaultNames }: Facts,
  names: SettledNames,
  derived: Readonly<Record<"table" | "column", Origin>>,
  journal: Journal,
): void {
  const record = (
    type: ModelType,
    member: string | null,
    question: "table" | "column",
    outcome: string,
    stated: Stated<{ table?: string; column?: string }>,
  ): void => {
    const byDefault = (type.stated.values.jpa && defaultNames) || derived[question];
    journal.record(type, member, question, outcome, statedAnswer(stated, question) ?? byDefault);
  };
  for (const [{ type }, { table }] of entities)
    if (table) record(type, null, "table", spelt(names.table(table)), type.stated);
  for (const [{ member }, { entity, members: path, storage }] of members) {
    if (storage.kind === "collection") {
      if (storage.table) record(entity.type, path.join("."), "table", spelt(names.table(storage.table)), member.stated);
    } else if (storage.kind !== "component") {
      const columns = storage.kind === "basic" ? [storage.column] : storage.join.columns;
      const outcome = columns.map((column) => describe(names.column(column))).join(", ");
      if (outcome) record(entity.type, path.join("."), "column", outcome, member.stated);
    }
  }
}
