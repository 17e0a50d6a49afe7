/** The result of the hierarchy phase. */

import type { Inheritance } from "../../model/settings/settings.js";
import type { Grounds } from "../engine/journal.js";
import type { Identities } from "../identity/questions.js";
import type { Member, ModelType } from "../state/model.js";

/** An entity as a search finds it. */
export interface FoundEntity {
  readonly type: ModelType;
  readonly parent: ModelType | undefined;
  /** Its own, and those of the unmapped types between it and its parent. */
  readonly members: readonly Member[];
  /** The names of a root's identifying members. */
  readonly uid: readonly string[];
  /** How often a component may occur on one path. */
  readonly depth: number;
}

export interface EntityPlan extends Omit<FoundEntity, "parent"> {
  readonly parent: EntityPlan | undefined;
  readonly subclasses: readonly EntityPlan[];
  /** Its root's, at every depth. */
  readonly inheritance: Inheritance;
  /** Undefined for a root. */
  readonly root: EntityPlan | undefined;
  /** Its place in a walk of all hierarchies, and its last subclass's. They make `isWithin` take constant time. */
  readonly first: number;
  readonly last: number;
}

/** Why a type is not an entity. A `value` and an `unidentified` type are components wherever they are used. */
export interface NonEntity extends Grounds {
  readonly role: "base" | "value" | "unidentified" | "ignored" | "rejected";
}

export interface Hierarchy extends Identities {
  /** By type, each parent before its subclasses. A union that stands for a hierarchy is one too. */
  readonly entities: ReadonlyMap<ModelType, EntityPlan>;
  readonly nonEntities: ReadonlyMap<ModelType, NonEntity>;
}

export function rootOf(entity: EntityPlan): EntityPlan {
  return entity.root ?? entity;
}

/** Whether the entity is `ancestor` or one of its subclasses. */
export function isWithin(entity: EntityPlan, ancestor: EntityPlan): boolean {
  return ancestor.first <= entity.first && entity.first <= ancestor.last;
}

/** Whether its rows lie in several tables, which Hibernate can read as one but cannot update as one. */
export function spansTables(entity: EntityPlan): boolean {
  return entity.inheritance === "table-per-class" && entity.subclasses.length > 0;
}

/** The nearest entity that all of these are within. */
export function commonAncestor(entities: readonly EntityPlan[]): EntityPlan | undefined {
  let candidate = entities[0];
  for (const entity of entities) while (candidate && !isWithin(entity, candidate)) candidate = candidate.parent;
  return candidate;
}
