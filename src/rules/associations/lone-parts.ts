import type { Decider, RuleFor } from "../engine/question.js";
import type { Run } from "../engine/run.js";
import { type End, inverseChoices, isCollection, labelOf } from "./link.js";
import { ambiguousEnds } from "./lone-ends.js";
import { ownershipOf } from "./ownership.js";
import { LONE_END } from "./questions.js";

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
    journal.note(
      end.part.holder,
      end.part.member.name,
      "unpaired-end",
      `It is stored on its own, because ${reason}.`,
      'Set "inverse" to a member\'s name, or to false.',
    );
    return { answer: "many-to-many", reason, guess: true, choices: inverseChoices(end, others) };
  },
};
