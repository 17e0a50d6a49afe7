import type { Attribute, Column, Mapping } from "../../../model/mapping/mapping.js";

import { type DerivedColumn, stepsOf } from "../../../schema/provenance.js";
import { indexesIn } from "../indexes.js";
import type { SettledFacts } from "./questions.js";

import { entityKeyColumnsOf } from "./storage.js";

/** The names of the indexes on columns that orm.xml leaves out or cannot name. Their members have a warning. */
export function indexesWithoutColumns(
  mapping: Mapping,
  { declarations, survivors, overrides }: SettledFacts,
): Set<string> {
  const lost = new Set<Attribute>(
    [...survivors.lostMembers.keys()].flatMap(({ uses }) => uses.map(({ attribute }) => attribute)),
  );
  const renamed = new Set<Column>();
  for (const declaration of declarations.all) {
    const [first] = declaration.uses;
    if (!first || entityKeyColumnsOf(first.attribute).length === 0 || lost.has(first.attribute)) continue;
    const declared = entityKeyColumnsOf((survivors.liveUses(declaration)[0] ?? first).attribute);
    for (const use of declaration.uses) {
      entityKeyColumnsOf(use.attribute).forEach((column, position) => {
        if (overrides.hidesKeyColumn(use) || column.name !== declared[position]?.name) renamed.add(column);
      });
    }
  }
  if (lost.size + renamed.size + survivors.lostEntities.size === 0) return new Set();
  const isMissing = ({ source: { column, provenance } }: DerivedColumn): boolean =>
    renamed.has(column) ||
    survivors.lostEntities.has(provenance.entity) ||
    stepsOf(provenance).some((step) => lost.has(step));
  return new Set(indexesIn(mapping).flatMap(({ name, columns }) => (columns.some(isMissing) ? name : [])));
}
