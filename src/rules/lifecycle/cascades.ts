/** A delete cascades only to parts. A save cascades where the owner is the usual way in to new entities. */

import type { Cascade } from "../../model/settings/settings.js";
import { type Associations, isCollection, type Link } from "../associations/link.js";
import { type Ownership, ownershipOf } from "../associations/parts.js";
import { memberChoice } from "../engine/journal.js";
import type { RuleFor, Verdict } from "../engine/question.js";
import { CASCADE } from "./questions.js";

type CascadeRule = RuleFor<typeof CASCADE>;

const SAVING: readonly Cascade[] = ["persist", "merge"];
const WHOLE_LIFE: readonly Cascade[] = ["all", "delete-orphan"];

/** Undefined unless the entities at this end are parts. Ones that several owners may hold are not exclusive. */
function partsAt({ end, kind, otherEnd }: Link, plan: Associations): Ownership | undefined {
  const isShared = kind === "many-to-one" || kind === "many-to-many";
  const ownership = isShared && otherEnd ? undefined : ownershipOf(end, plan);
  return ownership && { ...ownership, exclusive: ownership.exclusive && !isShared };
}

/** Warns of what a program may lose under this answer, and leaves the question open. */
function inDoubt(
  { end, otherEnd }: Link,
  answer: readonly Cascade[],
  reason: string,
  { journal }: Associations,
): Verdict<readonly Cascade[]> {
  const { holder, member } = end.part;
  const part = end.target.type.name;
  const choices = [
    memberChoice(holder, member.name, "Deleted with its owner", { cascade: [...WHOLE_LIFE] }),
    memberChoice(holder, member.name, "Outlives its owner", { cascade: [...SAVING] }),
  ];
  const message = [
    `${part} may be a part of ${holder.name}: ${reason}.`,
    answer === WHOLE_LIFE
      ? "Its row is deleted when it leaves its owner, even for another, and when its owner is deleted."
      : "Its row is kept when it leaves its owner, and is not deleted with it.",
  ];
  const fix = [
    'Set "cascade" to ["all", "delete-orphan"] if it exists only within its owner, or to ["persist", "merge"] if it can outlive it.',
  ];
  if (!otherEnd) {
    const association = isCollection(end) ? "many-to-many" : "many-to-one";
    choices.push(memberChoice(holder, member.name, "Shared among owners", { association }));
    message.push("Two owners cannot hold the same one.");
    fix.push(`Set "association" to "${association}" if owners share them.`);
  }
  journal.warn(holder, member.name, "doubtful-part", message.join(" "), fix.join(" "));
  return { answer, reason, guess: true, choices };
}

export const doubtfulPart: CascadeRule = {
  name: "doubtful-part",
  question: CASCADE,
  summary: "_Guess._ A doubtful part is saved with its owner and never deleted, with a warning until `cascade` is set.",
  example: "`Car.parts` of `CarPart`",
  decide(link, plan) {
    const parts = partsAt(link, plan);
    return parts?.exclusive && parts.evidence.guess ? inDoubt(link, SAVING, parts.evidence.reason, plan) : undefined;
  },
};

export const partCascade: CascadeRule = {
  name: "part-cascade",
  question: CASCADE,
  summary:
    "Parts are saved and deleted with their owner, and deleted when they leave it; doubtful ones with a warning until `cascade` is set. Where several members can hold them, they are only saved.",
  example: "`Invoice.lines`",
  decide(link, plan) {
    const parts = partsAt(link, plan);
    if (!parts) return undefined;
    const { reason, guess } = parts.evidence;
    if (!parts.exclusive) return { answer: SAVING, reason: `${reason}, but others may hold it too` };
    return guess ? inDoubt(link, WHOLE_LIFE, reason, plan) : { answer: WHOLE_LIFE, reason };
  },
};

export const saveCascade: CascadeRule = {
  name: "save-cascade",
  question: CASCADE,
  summary: "Any other one-to-many, and the inverse end of a one-to-one, saves its new entities and never deletes one.",
  example: "`Author.books`",
  decide: ({ kind, inverse }) =>
    kind === "one-to-many" || (kind === "one-to-one" && inverse)
      ? { answer: SAVING, reason: "no other owner has the same entities, and nothing shows that they are parts" }
      : undefined,
};

export const noCascade: CascadeRule = {
  name: "no-cascade",
  question: CASCADE,
  summary: "Nothing cascades to entities that others share, so a new owner may refer to detached ones.",
  example: "`Post.tags`, `Order.customer`",
  decide: () => ({ answer: [], reason: "others may share the entities that it refers to" }),
};
