/** The names that tables and columns got, as decisions to explain. */

import type { Column, SqlName } from "../model/mapping/mapping.js";
import type { Journal, Origin } from "../rules/engine/journal.js";
import type { ModelType } from "../rules/state/model.js";
import { type Stated, statedAnswer } from "../rules/state/stated.js";
import type { Built } from "./entities.js";

function spelt({ name, quoted }: SqlName): string {
  return quoted ? `"${name}"` : name;
}

function describe(column: Column): string {
  const size = column.length ?? (column.precision === null ? null : `${column.precision},${column.scale ?? 0}`);
  return `${spelt(column)}${size === null ? "" : `(${size})`}${column.nullable ? "" : " not null"}${column.unique ? " unique" : ""}`;
}

export function recordNames(
  { entities, attributes, annotated }: Built,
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
    const byDefault = (type.stated.values.jpa && annotated?.origin) || derived[question];
    journal.record(type, member, question, outcome, statedAnswer(stated, question) ?? byDefault);
  };
  for (const [{ type }, { table }] of entities) if (table) record(type, null, "table", spelt(table), type.stated);
  for (const [{ member }, { attribute, place }] of attributes) {
    const path = [...place.members, member.name].join(".");
    const { type } = place.entity;
    if (attribute.kind === "basic") record(type, path, "column", describe(attribute.column), member.stated);
    else if (attribute.kind === "collection") {
      if (attribute.table && !attribute.mappedBy) record(type, path, "table", spelt(attribute.table), member.stated);
    } else if (attribute.kind !== "component" && attribute.columns.length > 0) {
      record(type, path, "column", attribute.columns.map(describe).join(", "), member.stated);
    }
  }
}
