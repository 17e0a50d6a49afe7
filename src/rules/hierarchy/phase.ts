/** The third phase: which types are entities, and which of them extend which. */

import type { Inheritance } from "../../model/settings/settings.js";
import { groupBy, sortedBy } from "../../support/collections.js";
import { settle } from "../engine/question.js";
import type { Identities } from "../identity/questions.js";
import { inheritedSetting, type ModelType } from "../state/model.js";
import { type EntityPlan, type FoundEntity, type Hierarchy, rootOf } from "./entity.js";
import { SEARCH } from "./questions.js";
import { singleTable } from "./roles.js";
import { withUnions } from "./unions.js";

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
  const found = inheritedSetting(type, "inheritance") ?? settle(singleTable, type, identities);
  if (hasSubclasses) identities.journal.record(type, null, "inheritance", found.answer, found);
  return found.answer;
}
