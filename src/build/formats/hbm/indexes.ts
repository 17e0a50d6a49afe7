import type { Column, Mapping } from "../../../model/mapping/mapping.js";
import { indexesIn, stepsOf } from "../../../schema/stored-tables.js";
import { append } from "../../../support/collections.js";
import { type Change, type Ruled, ruled, type Spot } from "../findings.js";
import { HBM_INDEX, type HbmFacts } from "../questions.js";

/** hbm.xml names an index on each of its columns. */
export function placeIndexes(
  mapping: Mapping,
  facts: HbmFacts,
  tell: (spot: Spot, change: Ruled<Change>) => void,
): Map<Column, string[]> {
  const names = new Map<Column, string[]>();
  for (const index of indexesIn(mapping)) {
    const omission = ruled(HBM_INDEX.ask(index, facts));
    const [first] = index.columns;
    if (omission)
      tell({ entity: index.table.provenance.entity, steps: first ? stepsOf(first.provenance) : [] }, omission);
    else for (const { column } of index.columns) append(names, column, index.name);
  }
  return names;
}
