/** Which two ends are one association. A wrong pair loses what the collection held; a missed one costs a table. */

import type { RuleFor } from "../engine/question.js";
import { type EntityPlan, isWithin, rootOf } from "../hierarchy/entity.js";
import { isEmptyWord, isNamedAfter, namesAgree, namesPeers, nounsOf, nounsOfType } from "../lexicon/nouns.js";
import { unionTypesOf } from "../state/members.js";
import { heldShape, isJava } from "../state/model.js";
import { type Part, type StoragePlan, targetOf } from "../storage/plan.js";
import { type End, isCollection, labelOf } from "./link.js";
import { endsTo } from "./parts.js";
import { EXCLUDED_PAIR, PAIR } from "./questions.js";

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

/** Words that say how two things belong together, and not that it is in one particular way. */
const BELONGING =
  /^(parent|child|sub|own|owner|owning|owned|container|contained|holder|master|main|assigned|associated|related)$/;
/** Collections that pick from what belongs elsewhere. */
const SELECTION =
  /^(favou?rite|bookmark|like|wish|wishlist|watchlist|recent|recommendation|suggestion|pick|pin|star|highlight)$/;
/** References to one that an object deals with, and does not belong to. */
const OUTSIDER = /^(rival|enemy|opponent|competitor|target|last|former|default|preferred|backup)$/;

export const cannotHoldOwner: RuleFor<typeof EXCLUDED_PAIR> = {
  name: "cannot-hold-owner",
  question: EXCLUDED_PAIR,
  summary: "A member declared as a union is no other end for an entity that the union leaves out.",
  example: "`Item.gadget: Gadget | GadgetRef`, for `Purchase.items`",
  decide: ({ end, other }, plan) =>
    canHold(end, other.entity, plan) && canHold(other, end.entity, plan)
      ? undefined
      : { answer: true, reason: "its union does not include the owner" },
};

export const lookupMap: RuleFor<typeof EXCLUDED_PAIR> = {
  name: "lookup-map",
  question: EXCLUDED_PAIR,
  summary: "A map beside a set or list of the same entities and name only looks them up, and is no other end.",
  example: "`ordersByNumber` beside `orders`",
  decide: ({ end, other }, plan) =>
    isLookup(end, plan) || isLookup(other, plan)
      ? { answer: true, reason: "it looks up what another member holds" }
      : undefined,
};

export const sharedCollection: RuleFor<typeof EXCLUDED_PAIR> = {
  name: "shared-collection",
  question: EXCLUDED_PAIR,
  summary:
    "A collection that several entities inherit from a Java class is no other end, since JPA maps it once for all.",
  example: "`Commentable.comments` in `Post` and `Photo`, given `Comment.post`",
  decide: ({ end, other }, plan) =>
    isShared(end, plan) || isShared(other, plan)
      ? { answer: true, reason: "other entities inherit the collection too" }
      : undefined,
};

function isShared(end: End, plan: StoragePlan): boolean {
  const { declaredIn, generic, name } = end.part.member;
  if (!isCollection(end) || generic || declaredIn === end.entity.type || !isJava(declaredIn)) return false;
  const uses = endsTo(plan).get(rootOf(end.target)) ?? [];
  return uses.some(
    ({ part }) => part !== end.part && part.member.declaredIn === declaredIn && part.member.name === name,
  );
}

function isLookup({ entity, part, target }: End, { stored }: StoragePlan): boolean {
  const isMap = ({ storage }: Part): boolean => storage.kind === "collection" && storage.container === "map";
  if (!isMap(part)) return false;
  const nouns = nounsOf(part.member.name);
  return (stored.get(entity)?.parts ?? []).some(
    (other) =>
      other.storage.kind === "collection" &&
      !isMap(other) &&
      targetOf(other) === target &&
      nounsOf(other.member.name).every((noun) => nouns.includes(noun)),
  );
}

function canHold({ part: { member } }: End, owner: EntityPlan, plan: StoragePlan): boolean {
  const entities = unionTypesOf(heldShape(member.shape), plan)?.flatMap((type) => plan.entities.get(type) ?? []);
  return entities?.some((entity) => isWithin(owner, entity) || isWithin(entity, owner)) ?? true;
}

export const unprovenPair: RuleFor<typeof PAIR> = {
  name: "unproven-pair",
  question: PAIR,
  summary: "_Guess._ Ends whose names give them different roles, or say nothing of each other, are not paired.",
  example: "`User.likedPosts` and `Post.user`; `Team.players` and `Player.favoriteTeam`",
  decide({ end, other, rivals }) {
    if (affinity(end, other) >= 2 || (!isCollection(end) && !isCollection(other))) return undefined;
    // A raw collection gets its elements from the very reference that points back.
    if ([end, other].some(({ part: { storage } }) => storage.kind === "collection" && storage.inferred))
      return undefined;
    const special = [end, other].find((each) => hasOwnRole(each, each === end ? other : end));
    if (special) return { answer: false, reason: `${labelOf(special)} is named for a role of its own`, guess: true };
    const isPlain = (each: End, far: End): boolean =>
      isNamedAfter(each.part.member.name, far.entity.type) ||
      nounsOf(each.part.member.name).some((word) => BELONGING.test(word));
    const [many, one] = isCollection(end) ? [end, other] : [other, end];
    // A reference to a wider type may be there for any other of its subclasses.
    const isWide =
      !isCollection(one) && one.target !== many.entity && !isNamedAfter(one.part.member.name, one.target.type);
    // The one reference of a type to the one type that collects it, as in `Firm.staff` and `Person.employer`.
    const isSoleOwner = !rivals && !isCollection(one) && !namesOutsider(one.part.member.name);
    const hasEvidence =
      isPlain(one, many) || (!isWide && (isSoleOwner || isPlain(many, one) || affinity(end, other) > 0));
    return hasEvidence ? undefined : { answer: false, reason: "their names say nothing of each other", guess: true };
  },
};

function namesOutsider(name: string): boolean {
  return namesPeers(name) || nounsOf(name).some((word) => OUTSIDER.test(word) || SELECTION.test(word));
}

/** `likedPosts` and `favoriteTeam`: a type's name with a word that neither type nor the other end explains. */
function hasOwnRole({ part, target }: End, other: End): boolean {
  const words = nounsOf(part.member.name);
  if (part.storage.kind === "collection" && SELECTION.test(words.at(-1) ?? "")) return true;
  const own = nounsOfType(target.type).flat();
  if (!own.includes(words.at(-1) ?? "")) return false;
  const explained = new Set([...own, ...nounsOfType(other.target.type).flat(), ...nounsOf(other.part.member.name)]);
  return words.some((word) => !explained.has(word) && !BELONGING.test(word) && !isEmptyWord(word));
}
