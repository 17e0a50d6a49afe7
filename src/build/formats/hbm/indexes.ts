import type { Column, Mapping } from "../../../model/mapping/mapping.js";
import { ask, type Decider } from "../../../rules/engine/question.js";
import { stepsOf } from "../../../schema/provenance.js";
import { append } from "../../../support/collections.js";
import { type Change, type Ruled, ruled, type Spot } from "../findings.js";
import { indexesIn, type WantedIndex } from "../indexes.js";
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
      tell(
        { entity: index.table.source.provenance.entity, steps: first ? stepsOf(first.source.provenance) : [] },
        omission,
      );
    else for (const { source } of index.columns) append(names, source.column, index.name);
  }
  return names;
}

export const hbmInheritedIndex: Decider<WantedIndex, Change, HbmFacts> = {
  name: "hbm-inherited-index",
  summary: "hbm.xml leaves out an index on a column that a table-per-class subclass inherits.",
  decide({ name, table, columns }) {
    if (
      !columns.some((column) =>
        table.source.copies?.columns.some(({ source }) => source.column === column.source.column),
      )
    )
      return undefined;
    const fix = `Create the index on ${table.name} (${columns.map((column) => column.name).join(", ")}) yourself, or use the orm format.`;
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
