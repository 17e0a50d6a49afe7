/** Which types with a UID only give their members to their subclasses. */

import { idOfRef } from "../../model/graph/references.js";
import type { RuleFor } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import { bestUidName, hasUidName } from "../identity/uid-names.js";
import { isAuditName } from "../lexicon/nouns.js";
import { isUnion, type Member, type Model, type ModelType } from "../state/model.js";
import { SHARED } from "./questions.js";

function isBookkeeping(member: Member, type: ModelType, uidNames: readonly string[]): boolean {
  const { id, version } = member.stated.values;
  return Boolean(id || version) || isAuditName(member.name) || uidNames.some((name) => hasUidName(member, name, type));
}

export const bookkeepingBase: RuleFor<typeof SHARED> = {
  name: "bookkeeping-base",
  question: SHARED,
  summary:
    "A parent that holds only an id, a version and audit data gives its members to its subclasses, and has no table.",
  example: "`BaseEntity { id; createdAt }`",
  decide({ type, members }, { uidNames }) {
    if (type.subtypes.length === 0 || !members.every((member) => isBookkeeping(member, type, uidNames)))
      return undefined;
    return { answer: true, reason: "it holds only an id, a version or audit data" };
  },
};

export const abstractBase: RuleFor<typeof SHARED> = {
  name: "abstract-base",
  question: SHARED,
  summary: "An abstract parent that no stored member refers to is shared.",
  example: "`abstract class Named { id; name }`",
  decide: ({ type, referredTo }) =>
    type.facts.abstract && !referredTo
      ? { answer: true, reason: "it is abstract and no persistent member refers to it" }
      : undefined,
};

const unionMembers = perRun(({ types }: Model) => {
  const unions = [...types.values()].filter(isUnion);
  return new Set(unions.flatMap((union) => (union.schema.oneOf ?? []).map(({ $ref = "" }) => idOfRef($ref))));
});

export const unionBase: RuleFor<typeof SHARED> = {
  name: "union-base",
  question: SHARED,
  summary: "The common parent of a union's members is shared, since the union is their root.",
  example: "`Card` and `Cash` extend `PaymentFields`.",
  decide({ type, referredTo }, identities) {
    const inUnion = (each: ModelType): boolean => unionMembers(identities).has(each.id);
    if (referredTo || type.subtypes.length < 2 || inUnion(type) || !type.subtypes.every(inUnion)) return undefined;
    return { answer: true, reason: "it holds what the members of a union have in common" };
  },
};

export const referredFamily: RuleFor<typeof SHARED> = {
  name: "referred-family",
  question: SHARED,
  summary:
    "A parent that declares nothing and inherits its id is an entity if a stored member refers to it, since only then can that member be stored.",
  example: "`Rule extends BaseEntity`, with `Rule rule` in another entity",
  decide({ type, referredTo }) {
    const isFamily = referredTo && type.subtypes.length > 1 && type.parents.length > 0 && type.members.length === 0;
    return isFamily ? { answer: false, reason: "a stored member refers to it" } : undefined;
  },
};

export const keyOnlyBase: RuleFor<typeof SHARED> = {
  name: "key-only-base",
  question: SHARED,
  summary:
    "A parent whose UID is only called `key` is shared if most of its subclasses have a better one, and no stored member refers to it.",
  example: "`Option { key; label }`, below which `Unit` and `Panel` each have an `id`",
  decide({ type, referredTo }, { uidOf }) {
    if (referredTo || type.subtypes.length < 2) return undefined;
    const own = uidOf(type);
    if (own?.rule !== bestUidName.name || own.answer.join().toLowerCase() !== "key") return undefined;
    const better = type.subtypes.filter((subtype) => uidOf(subtype)?.answer.join() !== own.answer.join());
    if (better.length * 2 <= type.subtypes.length) return undefined;
    return { answer: true, reason: `${better.length} of its subclasses have a better id of their own` };
  },
};
