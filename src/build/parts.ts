/** What the sources of facts and the builder all ask of a plan. */

import type { Inheritance } from "../model/settings/settings.js";
import type { EntityPlan } from "../rules/hierarchy/entity.js";
import type { Container } from "../rules/lexicon/java-types.js";
import type { Plan } from "../rules/lifecycle/questions.js";
import { type CollectionPlan, isStored, type Part } from "../rules/storage/plan.js";
import type { JavaMembers } from "./classes/java-members.js";

export function ownsTable(entity: EntityPlan): boolean {
  return !entity.parent || entity.inheritance !== "single-table";
}

/** Null without a hierarchy. */
export function inheritanceOf(entity: EntityPlan): Inheritance | null {
  return entity.parent || entity.subclasses.length > 0 ? entity.inheritance : null;
}

/** For an inverse end, the end that writes the association. */
export function owningEndOf(part: Part, { links }: Plan): Part | undefined {
  const link = links.get(part);
  return link?.inverse ? link.otherEnd?.part : undefined;
}

/** A list whose order is not kept is a bag. */
export function containerOf(part: Part, { container }: CollectionPlan, { lifecycles }: Plan): Container {
  return (lifecycles.get(part)?.order ?? "kept") === "kept" ? container : "bag";
}

export function hasPositions(part: Part, collection: CollectionPlan, plan: Plan): boolean {
  return !["set", "bag", "map"].includes(containerOf(part, collection, plan));
}

/** An entity's parts, then those that it inherits. */
export function partsOf(entity: EntityPlan, plan: Plan): readonly Part[] {
  const own = plan.stored.get(entity)?.allParts ?? [];
  return entity.parent ? [...own, ...partsOf(entity.parent, plan)] : own;
}

/** The stored part that a dotted path leads to. */
export function partAt(parts: readonly Part[], path: string, java: JavaMembers): Part | undefined {
  const [name, ...rest] = path.split(".");
  const found = parts.find((part) => isStored(part) && (part.member.name === name || java.nameOf(part) === name));
  if (rest.length === 0) return found;
  return found?.storage.kind === "component" ? partAt(found.storage.parts, rest.join("."), java) : undefined;
}
