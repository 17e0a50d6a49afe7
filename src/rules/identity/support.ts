/** What speaks for or against an id that a clue has named. None of it names one by itself. */

import { idsIn } from "../../model/graph/shape.js";
import { only } from "../../support/collections.js";
import type { RuleFor } from "../engine/question.js";
import { isLabel } from "../lexicon/id-words.js";
import { ancestry, isKept, isRaw, type Member, type ModelType, qualifierOf, typeOf } from "../state/model.js";
import { candidatesOf, type IdCandidate, likenessOf, nameWordsOf } from "./candidates.js";
import { affixesOf, foldedName, habitsOf, looksIdentified, patternOf, usesOf } from "./habits.js";
import { ID_SUPPORT, type UidSearch } from "./questions.js";

type SupportRule = RuleFor<typeof ID_SUPPORT>;

const FEWEST_FOR_HABIT = 3;
const MANY = 5;

function candidateFor(key: readonly Member[], type: ModelType, search: UidSearch): IdCandidate | undefined {
  return candidatesOf(type, search).find(({ member }) => member.name === only(key)?.name);
}

/** Whether a type that it holds holds it too, or has a raw collection that may. */
function isHeldBack(type: ModelType, members: readonly Member[], search: UidSearch): boolean {
  const holders = ancestry(type).flatMap(({ id }) => usesOf(search).holders.get(id) ?? []);
  return members.some(({ shape }) => {
    const held = idsIn(shape).flatMap((id) => search.types.get(id) ?? []);
    const mayHold = typeOf(shape, search)?.members.some((member) => isKept(member) && isRaw(member));
    return mayHold || held.some((other) => holders.some((types) => types.has(other)));
  });
}

function holdsEntities({ shape }: Member, search: UidSearch): boolean {
  const element = shape.kind === "collection" ? typeOf(shape.element, search) : undefined;
  return element !== undefined && (looksIdentified(element, search) || element.facts.equality?.equals?.length === 1);
}

export const declaredFirst: SupportRule = {
  name: "declared-first",
  question: ID_SUPPORT,
  summary: "Being its class's first member adds 1.",
  decide: ({ type, key }, search) =>
    candidateFor(key, type, search)?.isFirst ? { answer: 1, reason: "it is declared first" } : undefined,
};

export const memberHabit: SupportRule = {
  name: "member-habit",
  question: ID_SUPPORT,
  summary: "A pattern that three or more types follow adds 1, or 2 if it is as common in the model as the UID names.",
  example: "`customerNo`, `orderNo` and `productNo`",
  decide({ type, key }, search) {
    const candidate = candidateFor(key, type, search);
    const pattern = candidate && patternOf(candidate, type, search);
    if (!pattern) return undefined;
    const { patterns, named } = habitsOf(search);
    const count = patterns.get(pattern) ?? 0;
    if (count < Math.max(FEWEST_FOR_HABIT, named / 4)) return undefined;
    return { answer: count >= named ? 2 : 1, reason: `${count} types have a member named like ${pattern}` };
  },
};

export const classHabit: SupportRule = {
  name: "class-habit",
  question: ID_SUPPORT,
  summary: "A prefix or suffix adds 1 if most classes that have it have an id, or 2 if five or more do and few do not.",
  example: "`PolicyBO`, `InsurerBO` and `ClaimBO`",
  decide({ type }, search) {
    for (const affix of affixesOf(type)) {
      const { all = 0, identified = 0 } = habitsOf(search).affixes.get(affix) ?? {};
      if (identified < 2 || identified * 2 < all) continue;
      const answer = identified >= MANY && identified * 3 >= all * 2 ? 2 : 1;
      return { answer, reason: `${identified} of the ${all} classes named ${affix} have an id` };
    }
    return undefined;
  },
};

export const packageHabit: SupportRule = {
  name: "package-habit",
  question: ID_SUPPORT,
  summary:
    "For a type that nothing holds, a package of five or more classes adds 1 if two thirds of them have an id. It takes 1 away if under a third do, in a model that keeps its entities elsewhere.",
  example: "`com.acme.model`; `com.acme.web`",
  decide({ type }, search) {
    const { packages, identified: inModel } = habitsOf(search);
    const { all = 0, identified = 0 } = packages.get(qualifierOf(type)) ?? {};
    if (all < MANY || usesOf(search).holders.has(type.id)) return undefined;
    const reason = `${identified} of the ${all} classes in its package have an id`;
    if (identified * 3 >= all * 2) return { answer: 1, reason };
    return identified * 3 < all && inModel - identified >= all ? { answer: -1, reason } : undefined;
  },
};

export const referredByKey: SupportRule = {
  name: "referred-by-key",
  question: ID_SUPPORT,
  summary: "A member of another type that is named as a reference to it adds 1.",
  example: "`Review.titleIsbn`; `Visit.providerNo`; `Unit.parentCode`",
  decide({ type, key }, search) {
    const candidate = candidateFor(key, type, search);
    if (!candidate || isLabel(candidate.words)) return undefined;
    const { member, name, words } = candidate;
    const likeness = name && likenessOf(name, type, member.declaredIn, search);
    if (likeness === "start" || likeness === "hint") return undefined;
    const reference = likeness ? foldedName(member.name) : [...nameWordsOf(type), ...words].join("");
    const { scalars } = usesOf(search);
    const isOther = ({ declaredIn }: Member): boolean =>
      declaredIn !== member.declaredIn && nameWordsOf(declaredIn).join() !== nameWordsOf(type).join();
    const found =
      scalars.get(reference)?.find(isOther) ??
      type.members.find((other) => foldedName(other.name) === `parent${words.join("")}`);
    return found && { answer: 1, reason: `${found.declaredIn.name}.${found.name} seems to refer to it` };
  },
};

export const hasAssociations: SupportRule = {
  name: "has-associations",
  question: ID_SUPPORT,
  summary: "A collection of objects, or a reference that goes both ways, adds 1: a value seldom has either.",
  example: "`Reader { Set<Title> favourites }`",
  decide({ type, members }, search) {
    const holdsObjects = (member: Member): boolean =>
      member.shape.kind === "collection" &&
      (isRaw(member) || idsIn(member.shape).some((id) => search.types.get(id)?.facts.kind !== "enum"));
    if (members.some(holdsObjects)) return { answer: 1, reason: "the type holds a collection of objects" };
    return isHeldBack(type, members, search)
      ? { answer: 1, reason: "the type and another refer to each other" }
      : undefined;
  },
};

export const heldAsValue: SupportRule = {
  name: "held-as-value",
  question: ID_SUPPORT,
  summary: "Being held by a type that it does not refer back to takes 1 away, unless it has a collection of entities.",
  example: "`Customer { Phone phone }`",
  decide({ type, members }, search) {
    const [holder] = usesOf(search).holders.get(type.id) ?? [];
    if (!holder || isHeldBack(type, members, search) || members.some((member) => holdsEntities(member, search)))
      return undefined;
    return { answer: -1, reason: `${holder.name} can hold the type as a value` };
  },
};

export const noOtherIds: SupportRule = {
  name: "no-other-ids",
  question: ID_SUPPORT,
  summary: "A model in which no type has a member named as its id adds 1, since it must use natural keys.",
  decide: (_, search) =>
    habitsOf(search).identified === 0
      ? { answer: 1, reason: "no type of the model has a member named as its id" }
      : undefined,
};
