/** The entities that JSON columns refer to. */

import type { JsonReference } from "../../model/mapping/generated.js";
import type { Entity } from "../../model/mapping/mapping.js";
import { type EntityPlan, rootOf } from "../../rules/hierarchy/entity.js";
import { boxed } from "../../rules/lexicon/java-types.js";
import type { Plan } from "../../rules/lifecycle/questions.js";
import { jsonPlansOf, type StoredEntity } from "../../rules/storage/plan.js";
import { sortedBy } from "../../support/collections.js";
import type { ClassNames } from "./class-names.js";

export function jsonReferencesOf(
  owners: readonly StoredEntity[],
  { eagerInJson }: Plan,
  classes: ClassNames,
  entities: ReadonlyMap<EntityPlan, Entity>,
): JsonReference[] {
  const references = new Map<string, JsonReference>();
  for (const value of jsonPlansOf(owners)) {
    if (value.kind !== "reference") continue;
    const { target } = value;
    const id = entities.get(rootOf(target))?.id?.attributes[0];
    const declared = classes.of(value.declared);
    if (!id) continue;
    const entity = classes.of(target.type);
    references.set(declared, { declared, entity, idType: boxed(id.javaType), eager: eagerInJson.has(target) });
  }
  return sortedBy(references.values(), ({ declared }) => declared);
}
