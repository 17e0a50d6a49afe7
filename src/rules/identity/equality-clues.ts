/** Clues to an id in what `equals` reads. */

import { only } from "../../support/collections.js";
import type { RuleFor } from "../engine/question.js";
import { ancestry, type Member, type ModelType, typeOf } from "../state/model.js";
import { candidatesOf } from "./candidates.js";
import { likenessOf, typesNamed } from "./class-names.js";
import { isKeyPart } from "./key-clues.js";
import { ID_CLUES, ID_SUPPORT } from "./questions.js";

const MOST_KEY_PARTS = 4;

/** The members that the nearest `equals` reads, with those of the ones that it calls. */
function comparedMembers(type: ModelType, members: readonly Member[]): Member[] {
  const names = new Set<string>();
  for (const { facts } of ancestry(type)) {
    if (!facts.equality?.equals) continue;
    for (const name of facts.equality.equals) names.add(name);
    if (!facts.equality.callsSuper) break;
  }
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
