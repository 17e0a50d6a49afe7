/** Clues to an id that is a class of its own. */

import { wordsOf } from "../../support/words.js";
import type { RuleFor } from "../engine/question.js";
import { classWordsOf } from "../lexicon/id-words.js";
import { BASIC_TYPES } from "../lexicon/java-types.js";
import { membersOf } from "../state/members.js";
import { isKept, type Member, type ModelType, typeOf } from "../state/model.js";
import { PERSISTABLE } from "../state/questions.js";
import { nameWordsOf } from "./class-names.js";
import { hasNamedId } from "./habits.js";
import { ID_CLUES, type UidSearch } from "./questions.js";

const KEY_CLASS = /\p{Ll}(Id|ID|Key|Pk|PK)$|\dPK$|^(Id|Key|PK)$/u;
const KEY_MEMBER = /^(compound|composite|comp|primary|embedded)(id|key|pk)$/;

function isConcrete(type: ModelType, search: UidSearch): boolean {
  return type.facts.kind !== "union" && !type.facts.abstract && PERSISTABLE.ask({ type }, search)?.answer === true;
}

/** Whether a composite key can surely hold the member: a plain column, or a reference to a root with a named id. */
export function isKeyPart({ shape }: Member, search: UidSearch): boolean {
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
      const parts = membersOf(key, search).filter(isKept);
      return (
        parts.length > 0 &&
        !hasNamedId(key, search) &&
        parts.every((part) => isKeyPart(part, search) && typeOf(part.shape, search) !== type)
      );
    });
    return keys.length > 0 ? { answer: keys.map((key) => ({ members: [key], weight: 5, reason })), reason } : undefined;
  },
};
