/** The third phase: which types are entities, and which of them extend which. */

import type { Inheritance } from "../../model/settings/settings.js";
import { groupBy, sortedBy } from "../../support/collections.js";
import type { Identities } from "../identity/questions.js";
import { alternativesOf, inheritedSetting, isUnion, type ModelType } from "../state/model.js";
import { type EntityPlan, type FoundEntity, type Hierarchy, rootOf } from "./entity.js";
import { type Found, INHERITANCE, SEARCH, UNION_ROOT } from "./questions.js";

interface DraftEntity extends EntityPlan {
  readonly parent: DraftEntity | undefined;
  readonly subclasses: EntityPlan[];
  last: number;
}

export function findHierarchy(identities: Identities): Hierarchy {
  const { entities, nonEntities } = withUnions(SEARCH.settle(null, identities).answer, identities);
  const listed = [...entities.values()];
  const ordered = identities.options.order === "found" ? listed : sortedBy(listed, ({ type }) => type.id);
  return { ...identities, entities: arrange(ordered, identities), nonEntities };
}

function withUnions(found: Found, identities: Identities): Found {
  const { journal } = identities;
  const entities = new Map(found.entities);
  const nonEntities = new Map(found.nonEntities);
  // The widest goes first, so that a union of some of its members refers to its hierarchy.
  const widestFirst = [...nonEntities]
    .filter(([type, { role }]) => isUnion(type) && role === "unidentified")
    .map(([union]) => ({ union, types: alternativesOf(union, identities) }))
    .sort((a, b) => b.types.length - a.types.length);
  for (const { union, types } of widestFirst) {
    const members = types.flatMap((type) => entities.get(type) ?? []);
    const roots = members.filter(({ parent }) => !parent || !types.includes(parent));
    const verdict = members.length === types.length && UNION_ROOT.ask({ union, roots }, identities);
    if (!verdict) continue;
    for (const root of roots) {
      entities.set(root.type, { ...root, parent: union });
      journal.record(root.type, null, "role", `entity, subclass of ${union.name}`, verdict);
    }
    entities.set(union, verdict.answer);
    nonEntities.delete(union);
    journal.record(union, null, "role", "entity", verdict);
    journal.record(union, null, "id", verdict.answer.uid.join(", "), verdict);
  }
  return { entities, nonEntities };
}

/** Links subclasses to their parents, and puts each parent before its subclasses. */
function arrange(found: readonly FoundEntity[], identities: Identities): Map<ModelType, EntityPlan> {
  const byParent = groupBy(found, ({ parent }) => parent);
  const entities = new Map<ModelType, DraftEntity>();
  const pending = (byParent.get(undefined) ?? []).toReversed();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { type, members, uid, depth } = next;
    const parent = next.parent && entities.get(next.parent);
    const below = byParent.get(type) ?? [];
    const inheritance = parent?.inheritance ?? inheritanceOf(type, below.length > 0, identities);
    const root = parent && rootOf(parent);
    const first = entities.size;
    const entity = { type, members, uid, depth, parent, subclasses: [], inheritance, root, first, last: first };
    parent?.subclasses.push(entity);
    entities.set(type, entity);
    for (const subclass of below.toReversed()) pending.push(subclass);
  }
  for (const { parent, last } of [...entities.values()].reverse())
    if (parent) parent.last = Math.max(parent.last, last);
  return entities;
}

function inheritanceOf(type: ModelType, hasSubclasses: boolean, identities: Identities): Inheritance {
  const found = inheritedSetting(type, "inheritance") ?? INHERITANCE.settle({ type }, identities);
  if (hasSubclasses) identities.journal.record(type, null, "inheritance", found.answer, found);
  return found.answer;
}
