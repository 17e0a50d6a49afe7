import { append } from "../../support/collections.js";
import type { Answered } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import { type EntityPlan, isWithin, rootOf } from "../hierarchy/entity.js";
import { nounsOfType } from "../lexicon/nouns.js";
import { isJava, type ModelType, qualifierOf } from "../state/model.js";
import { type StoragePlan, targetOf } from "../storage/plan.js";
import { type End, isCollection } from "./link.js";
import { PART_EVIDENCE } from "./questions.js";

export interface Ownership {
  /** What shows that the entities are parts. */
  readonly evidence: Answered<true>;
  /** No other member can hold them, so what leaves this one is an orphan. */
  readonly exclusive: boolean;
}

/** For each hierarchy, the ends that refer to it. */
export const endsTo: (plan: StoragePlan) => ReadonlyMap<EntityPlan, readonly End[]> = perRun(
  ({ stored }: StoragePlan) => {
    const ends = new Map<EntityPlan, End[]>();
    for (const { entity, nested } of stored.values()) {
      for (const part of nested) {
        const target = targetOf(part);
        if (target) append(ends, rootOf(target), { entity, part, target });
      }
    }
    return ends;
  },
);

/** Undefined unless the entities at this end are its owner's parts. */
export function ownershipOf(end: End, plan: StoragePlan): Ownership | undefined {
  const evidence = PART_EVIDENCE.ask(end, plan);
  if (!evidence) return undefined;
  const { member, holder } = end.part;
  if (member.stated.values.cascade?.includes("delete-orphan")) return { evidence, exclusive: true };
  // A mere reference to an element, as from a refund to an invoice's line, makes no second owner.
  const isRival = (other: End): boolean =>
    other.part !== end.part &&
    (isCollection(other) || !isCollection(end)) &&
    (isWithin(other.target, end.target) || isWithin(end.target, other.target)) &&
    !isCopy(other);
  // Each generated entity gets its own copy of a base's member, and so its own foreign key.
  const isCopy = ({ part }: End): boolean =>
    part.member.declaredIn === member.declaredIn &&
    part.member.name === member.name &&
    !isJava(member.declaredIn) &&
    holder === end.entity.type;
  return { evidence, exclusive: !endsTo(plan).get(rootOf(end.target))?.some(isRival) };
}

export function isDeclaredInside(type: ModelType, owner: ModelType): boolean {
  return type.facts.inlineIn === owner.id || (type.facts.nested !== undefined && qualifierOf(type) === owner.id);
}

/** What follows the owner's name in the type's: `line` for Invoice and InvoiceLine. */
export function nameAfter(owner: ModelType, type: ModelType): string | undefined {
  const name = nounsOfType(type).at(-1)?.join("_") ?? "";
  const prefix = `${nounsOfType(owner).at(-1)?.join("_")}_`;
  return name.startsWith(prefix) ? name.slice(prefix.length) : undefined;
}
