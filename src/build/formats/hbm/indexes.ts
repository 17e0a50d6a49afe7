import type { Column, Mapping } from "../../../model/mapping/mapping.js";
import { allEntities } from "../../../model/mapping/walk.js";
import { ask, type Decider } from "../../../rules/engine/question.js";
import { deriveSchema } from "../../../schema/derive.js";
import { namedTables } from "../../../schema/lookups.js";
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
): { indexes: Map<Column, string[]>; scriptedIndexes: Set<string> } {
  const names = new Map<Column, string[]>();
  const scriptedIndexes = new Set<string>();
  for (const index of indexesIn(mapping)) {
    const scripted = ruled(ask(hbmOrderedIndex, index, facts));
    if (scripted) scriptedIndexes.add(index.name);
    const omission = scripted ?? ruled(ask(hbmInheritedIndex, index, facts));
    const [first] = index.columns;
    if (omission)
      tell(
        { entity: index.table.source.provenance.entity, steps: first ? stepsOf(first.source.provenance) : [] },
        omission,
      );
    else for (const { source } of index.columns) append(names, source.column, index.name);
  }
  return { indexes: names, scriptedIndexes };
}

/** And so it does a unique key. Those of annotated classes are among what a warning says that it drops. */
export function placeUniqueKeys(mapping: Mapping): Map<Column, string[]> {
  const names = new Map<Column, string[]>();
  if (!allEntities(mapping).some(({ constraints }) => constraints)) return names;
  for (const { columns, source } of namedTables(deriveSchema(mapping))) {
    for (const { name, columns: keyed } of (!source.provenance.entity.source && source.table.uniqueKeys) || []) {
      for (const column of columns)
        if (name !== null && keyed.some((each) => each.name === column.name)) append(names, column.source.column, name);
    }
  }
  return names;
}

export const hbmOrderedIndex: Decider<WantedIndex, Change, HbmFacts> = {
  name: "hbm-ordered-index",
  summary: "hbm.xml leaves to our SQL an index that descends, or has its columns in another order than its table.",
  decide({ name, table, columns }) {
    if (table.source.provenance.entity.source) return undefined;
    const positions = columns.map((column) => table.columns.indexOf(column));
    const isInOrder = positions.every((position, index) => position > (positions[index - 1] ?? -1));
    if (isInOrder && table.indexes.find((index) => index.name === name)?.descending.length === 0) return undefined;
    const fix = "Create the tables with hbmgen migrate or from -f sql, or use the orm format.";
    return {
      answer: {
        outcome: `without ${name}`,
        setting: "indexes",
        notice: { severity: "note", code: "index-omitted", fix },
      },
      reason: "hbm.xml cannot order the columns of an index",
    };
  },
};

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
