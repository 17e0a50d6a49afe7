/**
 * To merge an entity, Hibernate loads it with one query that joins every reference which cascades, along every path.
 * In a large API that query has no end.
 */

import { type Draft, isDraft, withSubclasses } from "./draft.js";
import type { Placements } from "./tables.js";

const MAX_TABLES = 30;
const MAX_COLUMNS = 1000;

export function outgrowsOneQuery(entity: Draft, { places, widths }: Placements): boolean {
  const path = new Set<unknown>();
  let tables = 0;
  let columns = 0;
  const fits = (draft: Draft, joinsCollections: boolean): boolean => {
    const classes = withSubclasses(draft);
    for (let above = draft.parent; above; above = above.parent) classes.push(above);
    if (places.get(draft)?.answer !== "value") {
      tables += classes.length;
      for (const each of classes) columns += widths.get(each) ?? 0;
    }
    if (tables > MAX_TABLES || columns > MAX_COLUMNS) return false;
    // Only one collection is joined, but which is Hibernate's choice, so all of them count.
    return classes
      .flatMap(({ slots }) => slots)
      .every((slot) => {
        if (!isDraft(slot.held) || path.has(slot) || (slot.container && !joinsCollections)) return true;
        path.add(slot);
        const isSmall = fits(slot.held, joinsCollections && !slot.container);
        path.delete(slot);
        return isSmall;
      });
  };
  return !fits(entity, true);
}
