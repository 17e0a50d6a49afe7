/** Clues to an id: in the names of members, in key classes, and in what `equals` reads. */

import { only } from "../../support/collections.js";
import { wordsOf } from "../../support/words.js";
import type { RuleFor, Verdict } from "../engine/question.js";
import { classWordsOf, isLabel, isNaturalKey, isPlainQualifier } from "../lexicon/id-words.js";
import { BASIC_TYPES, countingType, isInteger } from "../lexicon/java-types.js";
import { equalsChain, keptMembersOf } from "../state/members.js";
import { ancestry, type Member, type ModelType, typeOf } from "../state/model.js";
import { PERSISTABLE } from "../state/questions.js";
import { candidatesOf, type IdCandidate, type Likeness, likenessOf, nameWordsOf, typesNamed } from "./candidates.js";
import { foldedName, hasNamedId, patternOf, usesOf } from "./habits.js";
import { type Clue, ID_CLUES, ID_SUPPORT, type UidSearch } from "./questions.js";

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

const KEY_CLASS = /\p{Ll}(Id|ID|Key|Pk|PK)$|\dPK$|^(Id|Key|PK)$/u;
const KEY_MEMBER = /^(compound|composite|comp|primary|embedded)(id|key|pk)$/;

function isConcrete(type: ModelType, search: UidSearch): boolean {
  return type.facts.kind !== "union" && !type.facts.abstract && PERSISTABLE.ask({ type }, search)?.answer === true;
}

/** Whether a composite key can surely hold the member: a plain column, or a reference to a root with a named id. */
function isKeyPart({ shape }: Member, search: UidSearch): boolean {
  if (shape.kind === "scalar") return BASIC_TYPES.has(shape.javaType) && !/\[\]$|[bc]lob$/i.test(shape.javaType);
  const type = typeOf(shape, search);
  if (!type || type.facts.kind === "enum") return type !== undefined;
  const isPlain = type.facts.kind !== "record" && type.subtypes.length === 0 && !type.stated.values.role;
  return isPlain && isConcrete(type, search) && hasNamedId(type, search);
}

export const keyClass: RuleFor<typeof ID_CLUES> = {
  name: "key-class",
  question: ID_CLUES,
  summary:
    "A member weighs 5 if its class ends in `PK`, or ends in `Id` or `Key` and is named after the type or held as a compound id.",
  example: "`AddressPK compoundId`, `Line { LineKey lineKey }`",
  decide({ type, members }, search) {
    const reason = "its class is a key class";
    const keys = members.filter(({ name, shape }) => {
      const key = typeOf(shape, search);
      if (!key || key === type || !KEY_CLASS.test(key.name) || !isConcrete(key, search)) return false;
      const stem = classWordsOf(key.name.replace(/(Id|ID|Key|Pk|PK)$/, "")).join("");
      const isOwn = stem === nameWordsOf(type).join("") || key.id.startsWith(`${type.id}$`);
      if (!isOwn && !/pk$/i.test(key.name) && !KEY_MEMBER.test(wordsOf(name).join(""))) return false;
      const parts = keptMembersOf(key, search);
      return (
        parts.length > 0 &&
        !hasNamedId(key, search) &&
        parts.every((part) => isKeyPart(part, search) && typeOf(part.shape, search) !== type)
      );
    });
    return keys.length > 0 ? { answer: keys.map((key) => ({ members: [key], weight: 5, reason })), reason } : undefined;
  },
};

const MOST_KEY_PARTS = 4;

/** The members that the nearest `equals` reads, with those of the ones that it calls. */
function comparedMembers(type: ModelType, members: readonly Member[]): Member[] {
  const names = new Set(equalsChain(type).flatMap(({ equals = [] }) => equals));
  return members.filter(({ name, field }) => names.has(name) || (field !== null && names.has(field)));
}

export const comparedByEquals: RuleFor<typeof ID_CLUES> = {
  name: "compared-by-equals",
  question: ID_CLUES,
  summary:
    "The one member that `equals` reads weighs 5, or 2 if the type has only one other. Up to four that it reads weigh 4 as a composite key if each is a reference or named as an id, and else 2 or 3.",
  example: "`isbn.equals(that.isbn)`",
  decide({ type, members }, search) {
    const key = comparedMembers(type, members);
    if (key.length === 0 || key.length > MOST_KEY_PARTS || key.length === members.length) return undefined;
    const scalars = candidatesOf(type, search).filter(({ member }) => key.some(({ name }) => name === member.name));
    const single = only(key) && only(scalars);
    const reason = `equals reads ${single ? "it" : "them"} and nothing else`;
    if (single) {
      const weight = members.length > 2 ? 5 : 2;
      const { name, member } = single;
      const isOthers =
        name && typesNamed(name.stem, search).length > 0 && !likenessOf(name, type, member.declaredIn, search);
      return { answer: [{ members: key, weight, reason, surrogate: name?.saysId && !isOthers }], reason };
    }
    if (key.length === 1 || !key.every((member) => isKeyPart(member, search))) return undefined;
    const keyLike =
      scalars.filter(({ name }) => name && !name.glued).length +
      key.filter(({ shape }) => typeOf(shape, search)).length;
    const weight = keyLike === key.length ? 4 : key.length * 2 < members.length ? 3 : 2;
    return { answer: [{ members: key, weight, reason }], reason };
  },
};

export const valueEquality: RuleFor<typeof ID_SUPPORT> = {
  name: "value-equality",
  question: ID_SUPPORT,
  summary: "An `equals` that reads every member takes 1 away, and one that does not read the id takes 2.",
  example: "`Money` compares its amount and its currency.",
  decide({ type, members, key }) {
    const compared = comparedMembers(type, members);
    if (compared.length === 0) return undefined;
    if (compared.length === members.length)
      return { answer: -1, reason: "equals reads every member, as a value's does" };
    const isRead = key.every(({ name }) => compared.some((member) => member.name === name));
    return isRead ? undefined : { answer: -2, reason: "equals reads other members" };
  },
};
