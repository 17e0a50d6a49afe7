import type { Attribute, CollectionAttribute, Entity } from "../../mapping/mapping.js";
import { allEntities, componentsOf, ownAttributes } from "../../mapping/walk.js";
import type { Journal } from "../../rules/engine/journal.js";
import { BATCH_SIZE, type DatabaseFacts } from "./questions.js";

/** The size of a batch, for all that loads on its own: each collection, and each entity that a reference leads to. */
export function batchSizesOf(
  roots: Entity[],
  facts: DatabaseFacts,
  journal: Journal,
): Map<Entity | CollectionAttribute, number> {
  const sizes = new Map<Entity | CollectionAttribute, number>();
  const found = BATCH_SIZE.ask(null, facts);
  if (!found || found.answer < 2) return sizes;
  const entities = allEntities({ roots }).filter(({ source }) => !source);
  const targets = new Set<string>();

  const add = (loaded: Entity | CollectionAttribute, { type }: Entity, member: string | null): void => {
    sizes.set(loaded, found.answer);
    journal.record({ id: type }, member, "batchSize", String(found.answer), found);
  };
  const visit = (attribute: Attribute, entity: Entity, prefix: string): void => {
    if (attribute.kind === "basic") return;
    if ("target" in attribute) targets.add(attribute.target);
    if (attribute.kind === "collection") {
      if (attribute.mapKey?.kind === "many-to-many") targets.add(attribute.mapKey.target);
      add(attribute, entity, prefix + attribute.sourceName);
    }
    for (const { attributes } of componentsOf(attribute)) {
      for (const inner of attributes) visit(inner, entity, `${prefix}${attribute.sourceName}.`);
    }
  };
  for (const entity of entities) for (const attribute of ownAttributes(entity)) visit(attribute, entity, "");
  for (const entity of entities) if (targets.has(entity.className)) add(entity, entity, null);
  return sizes;
}
