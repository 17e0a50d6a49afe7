/** Finds, for each end of a possible association, the members that could be its other end. */

import { append, groupBy } from "../../support/collections.js";
import { type EntityPlan, isWithin, rootOf, spansTables } from "../hierarchy/entity.js";
import { type StoragePlan, targetOf } from "../storage/plan.js";
import { type End, isCollection } from "./link.js";
import { EXCLUDED_PAIR } from "./questions.js";

/** The entities' own references and collections of entities. One inside a component or an id has no other end. */
export function endsOf({ stored }: StoragePlan): End[] {
  const ends: End[] = [];
  for (const { entity, parts } of stored.values()) {
    for (const part of parts) {
      const target = targetOf(part);
      if (target) ends.push({ entity, part, target });
    }
  }
  return ends;
}

/** For each end, the ends that lead from its target's hierarchy back to its own. */
export function endsBack(ends: readonly End[]): (end: End) => End[] {
  const byHierarchies = new Map<EntityPlan, Map<EntityPlan, End[]>>();
  for (const [root, own] of groupBy(ends, (end) => rootOf(end.entity))) {
    byHierarchies.set(
      root,
      groupBy(own, (end) => rootOf(end.target)),
    );
  }
  return (end) => byHierarchies.get(rootOf(end.target))?.get(rootOf(end.entity)) ?? [];
}

/** An array or map needs its index stored, which the inverse end of a many-to-many does not do. */
export function needsToOwn({ part: { storage } }: End): boolean {
  return storage.kind === "collection" && (storage.container === "array" || storage.container === "map");
}

/** Whether the types let two ends be one association. */
export function canPair(a: End, b: End): boolean {
  if (a === b) return false;
  if (isCollection(a) === isCollection(b))
    return a.entity === b.target && b.entity === a.target && !(needsToOwn(a) && needsToOwn(b));
  const [many, one] = isCollection(a) ? [a, b] : [b, a];
  const { storage } = many.part;
  if (storage.kind === "collection" && storage.key && storage.key.kind !== "basic") return false;
  const isIndexed = storage.kind === "collection" && storage.container !== "set" && storage.container !== "bag";
  if (isIndexed && spansTables(many.target)) return false;
  // The foreign key has to be in the table that the elements are read from.
  const inTable =
    many.target === one.entity || (one.entity.inheritance === "single-table" && isWithin(many.target, one.entity));
  return inTable && isWithin(many.entity, one.target);
}

/** Whether an end may be paired without being told to. */
function isFree(end: End): boolean {
  const { member } = end.part;
  const { inverse, table, joinTable } = member.stated.values;
  // What a shared base declares, such as createdBy, means the same on every entity and pairs with none.
  const fromBase = !isCollection(end) && member.declaredIn !== end.entity.type && !member.generic;
  return inverse === undefined && !fromBase && !(joinTable && table === undefined);
}

/** The kind that two ends would give the first of them. */
export function pairedKind(end: End, other: End): "many-to-one" | "one-to-one" | "one-to-many" | "many-to-many" {
  if (isCollection(end)) return isCollection(other) ? "many-to-many" : "one-to-many";
  return isCollection(other) ? "many-to-one" : "one-to-one";
}

function allows(end: End, other: End): boolean {
  const { association, table } = end.part.member.stated.values;
  const kind = pairedKind(end, other);
  return (association === undefined || association === kind) && (table === undefined || kind === "many-to-many");
}

/** Each free end's candidates. Two single references count only when `singles` says so. */
export function possibleOtherEnds(ends: readonly End[], singles: boolean, plan: StoragePlan): Map<End, End[]> {
  const free = ends.filter(isFree);
  const back = endsBack(free);
  const candidates = new Map<End, End[]>();
  for (const end of free) {
    for (const other of back(end)) {
      const wanted = singles === (!isCollection(end) && !isCollection(other));
      const fits = wanted && canPair(end, other) && allows(end, other) && allows(other, end);
      if (fits && !EXCLUDED_PAIR.ask({ end, other }, plan)) append(candidates, end, other);
    }
  }
  return candidates;
}
