/** The kinds of association that have no other end. */

import type { Decider, RuleFor } from "../engine/question.js";
import type { Run } from "../engine/run.js";
import { rootOf } from "../hierarchy/entity.js";
import { type End, inverseChoices, isCollection, labelOf } from "./link.js";
import { endsTo, isDeclaredInside, isSurePart, nameAfter, ownershipOf } from "./parts.js";
import { LONE_END, PART_EVIDENCE } from "./questions.js";

type LoneEndRule = RuleFor<typeof LONE_END>;

const NAME_THE_INVERSE = 'Set "inverse" to a member\'s name, or to false.';
const PART_WORD = /^(line|item|line_item|entry|detail|row|position|step|section|part)$/;

export const ambiguousEnds: LoneEndRule = {
  name: "ambiguous-ends",
  question: LONE_END,
  summary: "_Guess._ If the names do not decide, the collection gets a join table, and a warning lists the candidates.",
  example: "`Team.matches`, with `home` and `away`",
  decide({ end, candidates }, { journal }) {
    if (candidates.length === 0 || !isCollection(end)) return undefined;
    const reason = `nothing shows whether its other end is ${candidates.map(labelOf).join(" or ")}`;
    const message = `It is stored on its own, because ${reason}.`;

    journal.warn(end.part.holder, end.part.member.name, "ambiguous-inverse", message, NAME_THE_INVERSE);
    return { answer: "many-to-many", reason, guess: true, choices: inverseChoices(end, candidates) };
  },
};

export const ownedElements: LoneEndRule = {
  name: "owned-elements",
  question: LONE_END,
  summary:
    "Elements declared inside their owner, or named as its part, are one-to-many if nothing else refers to them.",
  example: "`Invoice.lines` of `InvoiceLine`",
  decide({ end }, plan) {
    const owner = end.entity.type;
    const { type } = end.target;
    if (!isCollection(end) || end.part.member.declaredIn !== owner) return undefined;
    const isInside = isDeclaredInside(type, owner);
    if (
      !(isInside || PART_WORD.test(nameAfter(owner, type) ?? "")) ||
      endsTo(plan).get(rootOf(end.target))?.length !== 1
    )
      return undefined;
    const reason = `${type.name} is ${isInside ? "declared inside" : "named as a part of"} ${owner.name}, and nothing else refers to it`;
    // Where a preset knows parts, the rule for their cascades warns of this too.
    if (!isSurePart(end, owner, plan) && !PART_EVIDENCE.ask(end, plan)) {
      const message = `A second ${owner.name} that is given the same element takes it from the first, because ${reason}.`;
      const fix = 'Set "association" to "one-to-many" if each has one owner, or to "many-to-many" if they are shared.';
      plan.journal.warn(owner, end.part.member.name, "doubtful-part", message, fix);
    }
    return { answer: "one-to-many", reason };
  },
};

export const joinTable: LoneEndRule = {
  name: "join-table",
  question: LONE_END,
  summary: "Any other collection of entities is many-to-many.",
  example: "`Post.tags`",
  decide: ({ end }) =>
    isCollection(end)
      ? { answer: "many-to-many", reason: "nothing points back, and a join table can store any sharing of elements" }
      : undefined,
};

export const foreignKey: LoneEndRule = {
  name: "foreign-key",
  question: LONE_END,
  summary: "Any other reference is many-to-one.",
  example: "`Order.currency`",
  decide: () => ({ answer: "many-to-one", reason: "no other end is paired with it" }),
};

export const ownedParts: RuleFor<typeof LONE_END> = {
  name: "owned-parts",
  question: LONE_END,
  summary: "Parts that one member alone can hold are one-to-many, or one-to-one.",
  example: "`Invoice.lines` of `InvoiceLine`",
  decide({ end, candidates }, plan) {
    const ownership = candidates.length === 0 || !isCollection(end) ? ownershipOf(end, plan) : undefined;
    if (!ownership?.exclusive) return undefined;
    return { answer: isCollection(end) ? "one-to-many" : "one-to-one", reason: ownership.evidence.reason };
  },
};

export const ambiguousParts: RuleFor<typeof LONE_END> = {
  name: "ambiguous-parts",
  question: LONE_END,
  summary:
    "_Guess._ Parts with several references to their owner are one-to-many by a key of their own, with a warning.",
  example: "`Trip.legs` of `TripLeg`, with `from: Trip` and `to: Trip`",
  decide(lone, plan) {
    const { end, candidates } = lone;
    if (candidates.length === 0 || !isCollection(end) || !ownershipOf(end, plan)?.exclusive) return undefined;
    const ambiguous = ambiguousEnds.decide(lone, plan);
    return ambiguous && { ...ambiguous, answer: "one-to-many" };
  },
};

/** `rule` made it a one-to-many. With no answer, its foreign key is in the elements' table. */
export const keptJoinTable: Decider<{ end: End; rule: string }, true, Run> = {
  name: "kept-join-table",
  summary:
    "A set of parts stays in a join table, unless `owned-elements` finds it too. A list cannot, since the table's unique key would refuse a reordering.",
  example: "`Set<SurveyQuestion> questions`",
  decide({ end, rule }) {
    const { storage } = end.part;
    const isPart = rule === ownedParts.name || rule === ambiguousParts.name;
    return isPart && storage.kind === "collection" && storage.container === "set"
      ? { answer: true, reason: "it keeps the table that `modern-1` gives it" }
      : undefined;
  },
};

export const doubtfulEnd: RuleFor<typeof LONE_END> = {
  name: "doubtful-end",
  question: LONE_END,
  summary:
    "_Guess._ A collection whose only possible other end is unproven gets a join table, and a note names that end.",
  example: "`User.likedPosts`, given `Post.user`",
  decide({ end, doubts }, { journal }) {
    const [first] = doubts;
    if (!first || !isCollection(end)) return undefined;
    const others = doubts.map(({ other }) => other);
    const reason = `nothing shows that its other end is ${others.map(labelOf).join(" or ")}: ${first.reason}`;
    const message = `It is stored on its own, because ${reason}.`;
    journal.note(end.part.holder, end.part.member.name, "unpaired-end", message, NAME_THE_INVERSE);
    return { answer: "many-to-many", reason, guess: true, choices: inverseChoices(end, others) };
  },
};
