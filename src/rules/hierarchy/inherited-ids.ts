import type { RuleFor } from "../engine/question.js";
import { bestUidName } from "../identity/uid-names.js";
import { SHARED } from "./questions.js";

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
