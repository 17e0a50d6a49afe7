import { type EntityPlan, rootOf } from "../rules/hierarchy/entity.js";
import { namedType } from "../rules/state/settings.js";
import { jsonOf, referencesIn, type StoragePlan, type StoredEntity, valuesOf } from "../rules/storage/plan.js";
import { groupBy } from "../support/collections.js";

/** The hierarchies of the named types and all that they refer to, so that the result still boots. */
export function selectEntities(names: readonly string[], plan: StoragePlan): StoredEntity[] {
  const hierarchies = groupBy(plan.stored.values(), ({ entity }) => rootOf(entity));
  const roots = new Set<EntityPlan>();
  for (const name of names) {
    const type = namedType(name, "--type", plan);
    const entity = type && plan.entities.get(type);
    if (entity) roots.add(rootOf(entity));
  }
  for (const root of roots) {
    for (const part of hierarchies.get(root)?.flatMap(({ nested }) => nested) ?? []) {
      for (const value of [...valuesOf(part), ...referencesIn(jsonOf(part.storage))]) {
        if (value.kind === "reference") roots.add(rootOf(value.target));
      }
    }
  }
  return [...plan.stored.values()].filter(({ entity }) => roots.has(rootOf(entity)));
}
