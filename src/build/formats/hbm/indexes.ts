import type { Column, Mapping } from "../../../model/mapping/mapping.js";
import { ask, type Decider } from "../../../rules/engine/question.js";
import { indexesIn, type StoredIndex, stepsOf } from "../../../schema/stored-tables.js";
import { append } from "../../../support/collections.js";
import { type Change, type Ruled, ruled, type Spot } from "../findings.js";
import type { HbmFacts } from "./questions.js";

/** hbm.xml names an index on each of its columns. */
export function placeIndexes(
  mapping: Mapping,
  facts: HbmFacts,
  tell: (spot: Spot, change: Ruled<Change>) => void,
): Map<Column, string[]> {
  const names = new Map<Column, string[]>();
  for (const index of indexesIn(mapping)) {
    const omission = ruled(ask(hbmInheritedIndex, index, facts));
    const [first] = index.columns;
    if (omission)
      tell({ entity: index.table.provenance.entity, steps: first ? stepsOf(first.provenance) : [] }, omission);
    else for (const { column } of index.columns) append(names, column, index.name);
  }
  return names;
}

export const hbmInheritedIndex: Decider<StoredIndex, Change, HbmFacts> = {
  name: "hbm-inherited-index",
  summary: "hbm.xml leaves out an index on a column that a table-per-class subclass inherits.",
  decide({ name, table: { table, copies }, columns }) {
    if (!columns.some((column) => copies?.columns.includes(column))) return undefined;
    const fix = `Create the index on ${table.name} (${columns.map(({ column }) => column.name).join(", ")}) yourself, or use the orm format.`;
    return {
      answer: {
        outcome: `without ${name}`,
        setting: "index",
        notice: { severity: "note", code: "index-omitted", fix },
      },
      reason: "hbm.xml cannot put an index on a column that a table inherits",
    };
  },
};
