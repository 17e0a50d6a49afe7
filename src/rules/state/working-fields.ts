/** Fields that serve an object while it is in memory, and would be wrong in another. */

import type { RuleFor } from "../engine/question.js";
import { LEFT_OUT } from "./questions.js";

const HASH_NAME = /hash|equals/i;
const UNSAVED_FLAG = /^_?(is)?(new(Object|Entity|Record|Instance)|unsaved)$/i;

export const cachedHash: RuleFor<typeof LEFT_OUT> = {
  name: "cached-hash",
  question: LEFT_OUT,
  summary: "A field in which `hashCode` or `equals` keeps its work is skipped.",
  example: "`if (hash == 0) hash = …`",
  decide({ member: { declaredIn, field } }) {
    const isCache = field !== null && declaredIn.facts.equality?.writes?.includes(field) && HASH_NAME.test(field);
    return isCache ? { answer: true, reason: "hashCode or equals keeps its work there" } : undefined;
  },
};

export const unsavedFlag: RuleFor<typeof LEFT_OUT> = {
  name: "unsaved-flag",
  question: LEFT_OUT,
  summary:
    "A base class's flag that says that an object is not saved yet is skipped, since a loaded one would have it set.",
  example: "`boolean newObject`",
  decide({ member: { declaredIn, name, value } }) {
    if (declaredIn.subtypes.length === 0 || value.type !== "boolean" || !UNSAVED_FLAG.test(name)) return undefined;
    return { answer: true, reason: "it says that an object is not saved yet" };
  },
};
