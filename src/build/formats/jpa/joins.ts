/** What Hibernate joins to load an entity. From orm.xml, that is every eager reference, along every path. */

import type { Attribute, Entity, ToOneAttribute } from "../../../model/mapping/mapping.js";
import { allEntities, ancestryOf, ownAttributes } from "../../../model/mapping/walk.js";
import type { Declarations } from "../declarations.js";

/** References are lazy in hbm.xml, and eager in JPA unless it is told. */
export function isEager({ fetch, mappedBy, target }: ToOneAttribute, declarations: Declarations): boolean {
  return fetch ? fetch === "eager" : mappedBy !== null || !declarations.entities.get(target)?.entity.lazy;
}

/** The classes whose columns are read with an entity's: those above it, and those below. */
function familyOf(entity: Entity, declarations: Declarations): Entity[] {
  const parents = ancestryOf(entity, (className) => declarations.entities.get(className)?.entity).slice(1);
  return [...allEntities({ roots: [entity] }), ...parents];
}

function eagerAmong(attributes: readonly Attribute[], declarations: Declarations): ToOneAttribute[] {
  return attributes.flatMap((attribute) => {
    if (attribute.kind === "component") return eagerAmong(attribute.attributes, declarations);
    return attribute.kind !== "basic" && attribute.kind !== "collection" && isEager(attribute, declarations)
      ? [attribute]
      : [];
  });
}

function tablesOf(entity: Entity, family: readonly Entity[]): number {
  return entity.inheritance === "joined" ? family.length : 1;
}

/** How many tables are its own, and how many one statement joins. A path takes each reference once. The count stops soon after `limit`. */
export function joinedTablesOf(start: Entity, declarations: Declarations, limit: number): { own: number; all: number } {
  const path = new Set<ToOneAttribute>();
  let tables = 0;
  const join = (entity: Entity, via?: ToOneAttribute): void => {
    const family = familyOf(entity, declarations);
    tables += tablesOf(entity, family);
    for (const reference of eagerAmong(family.flatMap(ownAttributes), declarations)) {
      const target = declarations.entities.get(reference.target)?.entity;
      const leadsBack = via?.mappedBy === reference.name || reference.mappedBy === via?.name;
      if (!target || tables > limit || path.has(reference) || leadsBack) continue;
      path.add(reference);
      join(target, reference);
      path.delete(reference);
    }
  };
  join(start);
  return { own: tablesOf(start, familyOf(start, declarations)), all: tables };
}
