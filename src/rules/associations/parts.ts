/** Which entities are parts: they exist only within one owner. */

import { append, groupBy } from "../../support/collections.js";
import type { Answered, RuleFor } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import { type EntityPlan, isWithin, rootOf } from "../hierarchy/entity.js";
import { nounsOfType } from "../lexicon/nouns.js";
import { isJava, type Model, type ModelType, qualifierOf } from "../state/model.js";
import type { StoragePlan } from "../storage/plan.js";
import { type End, endsOf, isCollection } from "./link.js";
import { PART_EVIDENCE } from "./questions.js";

export interface Ownership {
  /** What shows that the entities are parts. A guess makes them doubtful ones. */
  readonly evidence: Answered<true>;
  /** No other member can hold them, so what leaves this one is an orphan. */
  readonly exclusive: boolean;
}

/** For each hierarchy, the ends that refer to it. */
export const endsTo: (plan: StoragePlan) => ReadonlyMap<EntityPlan, readonly End[]> = perRun((plan: StoragePlan) =>
  groupBy(endsOf(plan, "nested"), ({ target }) => rootOf(target)),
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

const ROW_WORD = /^(line|item|line_item|entry|detail|row|position)$/;

/** `InvoiceLine`, `Invoice.Line`, or the type that is written inline in `Invoice.invoiceLines`. */
function isNamedAsRow(type: ModelType, owner: ModelType): boolean {
  const name = nounsOfType(type).at(-1)?.join("_") ?? "";
  const prefix = `${nounsOfType(owner).at(-1)?.join("_")}_`;
  return (name.startsWith(prefix) || isDeclaredInside(type, owner)) && ROW_WORD.test(name.replaceAll(prefix, ""));
}

/** No program keeps an owner's row without its owner, nor shares an object whose type has no name and whose id it cannot choose. */
export function isSurePart(end: End, owner: ModelType, { stored }: StoragePlan): boolean {
  const { type } = end.target;
  if (isCollection(end) && isNamedAsRow(type, owner)) return true;
  return type.facts.inlineIn === owner.id && stored.get(rootOf(end.target))?.id?.generator !== "assigned";
}

type EvidenceRule = RuleFor<typeof PART_EVIDENCE>;

/** What a whole is made of. Words for what is merely attached to it, such as `Member` or `Order`, are not among them. */
const PIECE_WORDS = `line item line_item entry detail row position step section part leg segment stage phase paragraph clause
  chapter page slide question option choice answer cell column field point element fragment block installment instalment posting
  split allocation adjustment attachment comment note revision history translation attribute parameter variant`;
const PIECES: ReadonlySet<string> = new Set(PIECE_WORDS.split(/\s+/));

/** Of these, an owner has one. */
const FACETS: ReadonlySet<string> = new Set([
  "detail",
  "profile",
  "setting",
  "preference",
  "header",
  "footer",
  "summary",
]);

export const orphansDeleted: EvidenceRule = {
  name: "orphans-deleted",
  question: PART_EVIDENCE,
  summary: "A setting or hint that deletes orphans makes them parts.",
  example: '`"cascade": ["all", "delete-orphan"]`',
  decide: ({ part }) =>
    part.member.stated.values.cascade?.includes("delete-orphan")
      ? { answer: true, reason: "its orphans are to be deleted" }
      : undefined,
};

export const declaredInside: EvidenceRule = {
  name: "declared-inside",
  question: PART_EVIDENCE,
  summary:
    "An entity that is declared inline and has a generated id is a part. Any other inside its owner is a doubtful one, unless it is named as a row.",
  example: "`cargo: { id: number }[]`; `Team.Member`",
  decide(end, plan) {
    const { type } = end.target;
    const owner = ownersOf(end).find((each) => isDeclaredInside(type, each));
    if (!owner) return undefined;
    return {
      answer: true,
      reason: `${type.name} is declared inside ${owner.name}`,
      guess: !isSurePart(end, owner, plan),
    };
  },
};

export const namedAsPart: EvidenceRule = {
  name: "named-as-part",
  question: PART_EVIDENCE,
  summary:
    "An entity named as its owner's line, item, entry, detail, row or position is a part. Another word for a piece makes a doubtful one.",
  example: "`InvoiceLine`; `CarPart`, `UserProfile`",
  decide(end, plan) {
    const { type } = end.target;
    const words = isCollection(end) ? PIECES : FACETS;
    const owner = ownersOf(end).find((each) => words.has(nameAfter(each, type) ?? ""));
    if (!owner) return undefined;
    return {
      answer: true,
      reason: `${type.name} is named as a part of ${owner.name}`,
      guess: !isSurePart(end, owner, plan),
    };
  },
};

/** For each class, by id, the classes whose code creates one. A nested class counts as the one around it. */
const creators = perRun(({ types }: Model) => {
  const index = new Map<string, string[]>();
  for (const type of types.values()) {
    for (const id of type.facts.creates ?? []) append(index, id, type.facts.nested ? qualifierOf(type) : type.id);
  }
  return index;
});

export const createdByOwner: EvidenceRule = {
  name: "created-by-owner",
  question: PART_EVIDENCE,
  summary: "Elements that no class but their owner creates are doubtful parts.",
  example: "`Account.deposit` calls `new Movement(…)`",
  decide(end, plan) {
    const { type } = end.target;
    const owner = end.part.member.declaredIn;
    // A single reference is often given an empty object to start with, and later a shared one.
    const found = isCollection(end) ? creators(plan).get(type.id) : undefined;
    return found?.every((id) => id === owner.id)
      ? { answer: true, reason: `only ${owner.name} creates a ${type.name}`, guess: true }
      : undefined;
  },
};

function ownersOf({ entity, part }: End): ModelType[] {
  const { declaredIn } = part.member;
  return declaredIn === entity.type ? [declaredIn] : [declaredIn, entity.type];
}
