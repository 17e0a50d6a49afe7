/** Clues to an id in the names of members. */

import { wordsOf } from "../../support/words.js";
import type { RuleFor, Verdict } from "../engine/question.js";
import { isLabel, isNaturalKey, isPlainQualifier } from "../lexicon/id-words.js";
import { countingType, isInteger } from "../lexicon/java-types.js";
import { ancestry, type ModelType } from "../state/model.js";
import { candidatesOf, type IdCandidate } from "./candidates.js";
import { type Likeness, likenessOf, nameWordsOf, typesNamed } from "./class-names.js";
import { foldedName, hasNamedId, patternOf, usesOf } from "./habits.js";
import { type Clue, ID_CLUES, type UidSearch } from "./questions.js";

type ClueRule = RuleFor<typeof ID_CLUES>;

const WITH_ID: Readonly<Record<Likeness, number>> = { whole: 5, head: 3, start: 2, hint: 1 };
const WITH_KEY_WORD: Readonly<Record<Likeness, number>> = { whole: 2, head: 1, start: 1, hint: 0 };

function eachCandidate(
  type: ModelType,
  search: UidSearch,
  find: (candidate: IdCandidate) => Omit<Clue, "members"> | undefined,
): Verdict<Clue[]> | undefined {
  const clues = candidatesOf(type, search).flatMap((candidate) => {
    const clue = find(candidate);
    return clue ? [{ ...clue, members: [candidate.member] }] : [];
  });
  return clues.length > 0 ? { answer: clues, reason: "of their names" } : undefined;
}

export const namedAfterType: ClueRule = {
  name: "named-after-type",
  question: ID_CLUES,
  summary:
    "The type's name with `Id` weighs 5, also reordered, shortened, or without the model's prefixes and suffixes. A part of it weighs 1 to 3, and with `No` or `Code` it weighs up to 2. Another type's name is a reference.",
  example: "`PolicyBO.policyId`, `Usuario.idUsuario`, `Account.acctNo`",
  decide: ({ type, members }, search) =>
    eachCandidate(type, search, ({ name, member }) => {
      const likeness = name && likenessOf(name, type, member.declaredIn, search);
      if (!likeness) return undefined;
      // The orderId of an OrderForm may be a copy of an Order's.
      const isCopy = (other: ModelType): boolean =>
        wordsOf(other.name).length === name.stem.length &&
        !ancestry(type).includes(other) &&
        (hasNamedId(other, search) ||
          foldedName(other.facts.equality?.equals?.join() ?? "") === foldedName(member.name));
      // A Student with an sname has an sid.
      const isTagged =
        likeness === "hint" && members.some((other) => foldedName(other.name) === `${name.stem.join("")}name`);
      const grade = isTagged
        ? "head"
        : likeness === "whole" && typesNamed(name.stem, search).some(isCopy)
          ? "hint"
          : likeness;
      const reason = `it is named after ${likeness === "whole" ? "its type" : "a part of its type's name"}`;
      return { weight: (name.saysId ? WITH_ID : WITH_KEY_WORD)[grade], reason, surrogate: name.saysId };
    }),
};

export const idWord: ClueRule = {
  name: "id-word",
  question: ID_CLUES,
  summary:
    'A name that says only "id" weighs 3, and 4 behind a prefix that the type\'s other members have too. One that says only "number" or "code" weighs 1.',
  example: "`oid`, `uniqueId`, `m_nId`; `codigo`",
  decide: ({ type, members }, search) =>
    eachCandidate(type, search, ({ name, hadPrefix, member }) => {
      if (!name?.stem.every(isPlainQualifier)) return undefined;
      const [qualifier] = name.stem;
      // An entityId beside an entityType points at something else.
      const isPointer = members.some(
        (other) => /^(.+)(type|class)$/.exec(foldedName(other.name))?.[1] === (qualifier ?? ""),
      );
      const [tag = ""] = hadPrefix ? wordsOf(member.name) : [];
      if (isPointer || (tag.length > 2 && typesNamed([tag], search).some((other) => other !== type))) return undefined;
      if (!name.saysId && !(qualifier && name.marker === "key"))
        return qualifier ? undefined : { weight: 1, reason: "its name may stand for a key" };
      return { weight: hadPrefix && !qualifier ? 4 : 3, reason: "its name says id", surrogate: true };
    }),
};

export const naturalKeyName: ClueRule = {
  name: "natural-key-name",
  question: ID_CLUES,
  summary: "The name of something that is unique by nature weighs 2, and a first member called `name` weighs 1.",
  example: "`isbn`, `username`, `sku`",
  decide: ({ type }, search) =>
    eachCandidate(type, search, ({ words, isFirst }) => {
      if (isNaturalKey(words)) return { weight: 2, reason: "it is unique by nature" };
      return isFirst && isLabel(words) ? { weight: 1, reason: "people may know it by this" } : undefined;
    }),
};

export const unclaimedId: ClueRule = {
  name: "unclaimed-id",
  question: ID_CLUES,
  summary:
    "A first member weighs 1 if it is the id of nothing that the model has, or a whole number with the type's name and one more word.",
  example: "`CustomerNote.commentId`, `Kunde.kundeLfd`",
  decide: ({ type }, search) =>
    eachCandidate(type, search, (candidate) => {
      const { name, member, isFirst, words } = candidate;
      if (!isFirst) return undefined;
      if (!name) {
        const isNumber = words.length > 1 && isInteger(countingType(member.shape) ?? "");
        const reason = "it is a whole number that is named after its type";
        return isNumber && patternOf(candidate, type, search) ? { weight: 1, reason } : undefined;
      }
      if (!name.saysId || name.glued || patternOf(candidate, type, search)) return undefined;
      if (name.stem.some((_, at) => typesNamed(name.stem.slice(at), search).length > 0)) return undefined;
      // What unrelated types start with, such as a tenantId, is none's own.
      const [subject] = nameWordsOf(type);
      const isShared = usesOf(search)
        .scalars.get(foldedName(member.name))
        ?.some(
          ({ declaredIn, name: other }) =>
            declaredIn.members[0]?.name === other &&
            declaredIn !== member.declaredIn &&
            nameWordsOf(declaredIn)[0] !== subject,
        );
      return isShared ? undefined : { weight: 1, reason: "it is the id of no other type", surrogate: true };
    }),
};
