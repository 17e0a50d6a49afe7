/** Fields that serve an object while it is in memory, and would be wrong in another. */

import { ownValue } from "../../support/collections.js";
import { lowerFirst } from "../../support/words.js";
import type { RuleFor } from "../engine/question.js";
import { isAuditName } from "../lexicon/nouns.js";
import { LEFT_OUT } from "./questions.js";

const HASH_NAME = /hash|equals/i;
const COPY_NAME = /^(?:original|old|loaded|initial)(\p{Lu}.*)$/u;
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
    "_Guess._ A base class's flag that is named as saying that an object is not saved yet is skipped, with a warning until `ignore` is set.",
  example: "`boolean newObject`",
  decide({ member: { declaredIn, name, value } }) {
    if (declaredIn.subtypes.length === 0 || value.type !== "boolean" || !UNSAVED_FLAG.test(name)) return undefined;
    return { answer: true, reason: "its name may say that an object is not saved yet", guess: true };
  },
};

export const loadedStamp: RuleFor<typeof LEFT_OUT> = {
  name: "loaded-stamp",
  question: LEFT_OUT,
  summary:
    "_Guess._ So is a base class's field that is named as a copy of the version or time stamp that an object was loaded with.",
  example: "`originalVersion`, which only `setVersion` writes",
  decide({ member: { declaredIn, name, schema } }) {
    const stamp = declaredIn.subtypes.length > 0 && COPY_NAME.exec(name)?.[1];
    if (!stamp || schema["x-setter"]?.field !== undefined || !isAuditName(stamp.replace(/^last/i, "last_")))
      return undefined;
    const setter = ownValue(declaredIn.schema.properties, lowerFirst(stamp))?.["x-setter"];
    const isCopy = setter !== undefined && setter.field === undefined;
    return isCopy
      ? {
          answer: true,
          reason: `it may only keep the ${lowerFirst(stamp)} that the object was loaded with`,
          guess: true,
        }
      : undefined;
  },
};

export const transientField: RuleFor<typeof LEFT_OUT> = {
  name: "transient-field",
  question: LEFT_OUT,
  summary: "A `transient` field is skipped.",
  example: "`transient int hash`",
  decide: ({ member: { schema, field } }) =>
    schema["x-field"]?.transient && field !== null ? { answer: true, reason: "it is transient" } : undefined,
};
