/** The kinds of association that have no other end. */
import type { RuleFor } from "../engine/question.js";
import { rootOf } from "../hierarchy/entity.js";
import { inverseChoices, isCollection, labelOf } from "./link.js";
import { endsTo, isDeclaredInside, nameAfter } from "./ownership.js";
import { LONE_END } from "./questions.js";

type LoneEndRule = RuleFor<typeof LONE_END>;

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
    const fix = 'Set "inverse" to a member\'s name, or to false.';
    journal.warn(end.part.holder, end.part.member.name, "ambiguous-inverse", message, fix);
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
    return {
      answer: "one-to-many",
      reason: `${type.name} is ${isInside ? "declared inside" : "named as a part of"} ${owner.name}, and nothing else refers to it`,
    };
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
