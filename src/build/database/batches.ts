import type { Attribute, CollectionAttribute, Entity, Identifier } from "../../model/mapping/mapping.js";
import { allEntities, componentsOf, ownAttributes } from "../../model/mapping/walk.js";
import type { Journal } from "../../rules/engine/journal.js";
import { BATCH_SIZE, type DatabaseFacts } from "./questions.js";

/** The size of a batch, for all that loads on its own: each collection, and each entity that a reference leads to. */
export function setBatchSizes(roots: Entity[], facts: DatabaseFacts, journal: Journal): void {
  const all = allEntities({ roots });
  const entities = all.filter(({ source }) => !source);
  const targets = new Set<string>();
  const ids = new Map<string | null, Identifier | null | undefined>();
  for (const { className, id, parent, source, hbm } of all)
    if (!source || hbm) ids.set(className, id ?? ids.get(parent));

  const add = (loaded: Entity | CollectionAttribute, { type, className }: Entity, member: string | null): void => {
    const id = ids.get(className);
    const found = id && BATCH_SIZE.ask(id, facts);
    if (!found) return;
    if (found.answer > 1) loaded.batchSize = found.answer;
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
}
