/** The result of the associations phase. */

import type { Association } from "../../model/settings/settings.js";
import type { Choice } from "../engine/decision.js";
import { memberChoice } from "../engine/journal.js";
import type { EntityPlan } from "../hierarchy/entity.js";
import { type Part, type StoragePlan, targetOf } from "../storage/plan.js";

/** A reference to an entity, or a collection of them, as one possible end of an association. */
export interface End {
  /** The entity that has it, perhaps inside a component. */
  readonly entity: EntityPlan;
  readonly part: Part;
  readonly target: EntityPlan;
}

export interface Link {
  readonly kind: Association;
  readonly end: End;
  readonly otherEnd: End | undefined;
  /** The other end writes the association. */
  readonly inverse: boolean;
  /** A one-to-many that a rule gives a table of its own. */
  readonly joinTable?: true;
}

export interface Associations extends StoragePlan {
  /** For every part that refers to entities. */
  readonly links: ReadonlyMap<Part, Link>;
  /** Required references whose foreign key is nullable all the same. */
  readonly nullableKeys: ReadonlySet<Part>;
}

export function isCollection(end: End): boolean {
  return end.part.storage.kind === "collection";
}

export function labelOf({ entity, part }: End): string {
  return `${entity.type.name}.${part.member.name}`;
}

/** The answers to a guess about an end's other end. */
export function inverseChoices(end: End, others: readonly End[]): Choice[] {
  const choice = (text: string, inverse: string | false): Choice =>
    memberChoice(end.entity.type, end.part.member.name, text, { inverse });
  return [
    ...others.map((other) => choice(`Other end is ${labelOf(other)}`, other.part.member.name)),
    choice("Has no other end", false),
  ];
}

/** The ends among each entity's own parts, or among those inside its id and components too. */
export function endsOf({ stored }: StoragePlan, among: "parts" | "nested"): End[] {
  const ends: End[] = [];
  for (const own of stored.values()) {
    for (const part of own[among]) {
      const target = targetOf(part);
      if (target) ends.push({ entity: own.entity, part, target });
    }
  }
  return ends;
}
