/** Which two ends are one association. */

import type { RuleFor } from "../engine/question.js";
import { isNamedAfter, namesAgree, namesPeers } from "../lexicon/nouns.js";
import { type End, isCollection } from "./link.js";
import { PAIR } from "./questions.js";

function isNamedAfterTarget(end: End): boolean {
  return isNamedAfter(end.part.member.name, end.target.type);
}

function agree(a: End, b: End): boolean {
  return namesAgree(a.part.member.name, b.part.member.name, [a.target.type, b.target.type]);
}

/** How strongly two ends' names say that they belong together. A shared word outweighs both type names. */
export function affinity(a: End, b: End): number {
  return (agree(a, b) ? 3 : 0) + Number(isNamedAfterTarget(a)) + Number(isNamedAfterTarget(b));
}

export const selfAssociation: RuleFor<typeof PAIR> = {
  name: "self-association",
  question: PAIR,
  summary: "Within one type, two single references never pair, and two collections only if their names agree.",
  example: "`parent` pairs with `children`, and not with `friends`.",
  decide({ end, other }) {
    if (end.entity !== other.entity) return undefined;
    if (!isCollection(end) && !isCollection(other))
      return { answer: false, reason: "two references of a type to itself are independent" };
    if (agree(end, other)) return undefined;
    const peers = namesPeers(end.part.member.name) || namesPeers(other.part.member.name);
    const unrelated = peers || (isCollection(end) && isCollection(other));
    return unrelated ? { answer: false, reason: "the names do not show the two ends of one relation" } : undefined;
  },
};

export const namedOneToOne: RuleFor<typeof PAIR> = {
  name: "named-one-to-one",
  question: PAIR,
  summary: "Two single references are one one-to-one only if each is named after the other's type.",
  example: "`User.profile` and `Profile.user`",
  decide({ end, other }) {
    if (isCollection(end) || isCollection(other)) return undefined;
    return isNamedAfterTarget(end) && isNamedAfterTarget(other)
      ? { answer: true, reason: "each reference is named after the other's type" }
      : { answer: false, reason: "the references are not named after each other's types" };
  },
};

export const onlyWayBack: RuleFor<typeof PAIR> = {
  name: "only-way-back",
  question: PAIR,
  summary: "A collection and the only member that points back are one association.",
  example: "`Customer.orders` and `Order.customer`",
  decide({ end, other, rivals }) {
    if (rivals) return undefined;
    return {
      answer: true,
      reason: "each is the only member that points to the other's type",
      guess: affinity(end, other) < 2,
    };
  },
};

export const matchingNames: RuleFor<typeof PAIR> = {
  name: "matching-names",
  question: PAIR,
  summary: "Among several candidates, a shared word stem or the type's name decides.",
  example: "`reviewedPapers` and `reviewer`",
  decide: ({ end, other }) =>
    affinity(end, other) > 0
      ? { answer: true, reason: "of several candidates, its name fits best", guess: affinity(end, other) < 2 }
      : undefined,
};
