/** Which classes a value may have, besides the one that is declared. */

import { idsIn } from "../../../model/graph/shape.js";
import { append } from "../../../support/collections.js";
import { perRun } from "../../engine/run.js";
import type { Hierarchy } from "../../hierarchy/entity.js";
import { isJava, isKept, type ModelType } from "../../state/model.js";

const implementers = perRun(({ types }: Hierarchy) => {
  const index = new Map<string, ModelType[]>();
  for (const type of types.values()) for (const name of type.facts.implements ?? []) append(index, name, type);
  return index;
});

/** The ids of the types that some member is declared with. */
const declaredTypes = perRun(
  ({ types }: Hierarchy) =>
    new Set([...types.values()].flatMap(({ members }) => members.flatMap(({ shape }) => idsIn(shape)))),
);

/** A generated class extends only the first of its type's parents. */
function directlyBelow(type: ModelType, hierarchy: Hierarchy): ModelType[] {
  const isInterface = isJava(type) && type.facts.kind === "interface";
  const below = isInterface
    ? (implementers(hierarchy).get(type.id) ?? [])
    : type.subtypes.filter(({ parents }) => parents[0]?.type === type);
  return below.filter(({ stated }) => stated.values.role !== "ignored" && stated.values.inherit !== false);
}

/**
 * The types directly below one that has no UID, whose values a member of that type may hold. An interface of
 * TypeScript or a schema is often extended only to share its members, so there it takes a subtype that no member
 * declares, and that could so be stored in no other way.
 */
export function subclassesOf(type: ModelType, hierarchy: Hierarchy): ModelType[] {
  if (type.subtypes.length === 0 && !isJava(type)) return [];
  const below = directlyBelow(type, hierarchy).filter((each) => !hierarchy.entities.has(each));
  if (isJava(type) || type.facts.kind === "class") return below;
  const family = new Set(below);
  for (const each of family) for (const subtype of directlyBelow(each, hierarchy)) family.add(subtype);
  const standsIn = (each: ModelType): boolean =>
    each.members.some(isKept) &&
    !each.facts.typeParameters &&
    !hierarchy.entities.has(each) &&
    !each.subtypes.some((subtype) => hierarchy.entities.has(subtype)) &&
    !declaredTypes(hierarchy).has(each.id);
  return [...family].some(standsIn) ? below : [];
}

/** Whether an entity is one of this type. */
export function hasEntityBelow(type: ModelType, hierarchy: Hierarchy): boolean {
  return directlyBelow(type, hierarchy).some((each) => hierarchy.entities.has(each));
}
