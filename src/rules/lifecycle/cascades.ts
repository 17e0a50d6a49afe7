/** A delete cascades only to parts. A save cascades where the owner is the usual way in to new entities. */

import type { Cascade } from "../../model/settings/settings.js";
import { ownershipOf } from "../associations/parts.js";
import { memberChoice } from "../engine/journal.js";
import type { RuleFor } from "../engine/question.js";
import { CASCADE } from "./questions.js";

type CascadeRule = RuleFor<typeof CASCADE>;

const SAVING: readonly Cascade[] = ["persist", "merge"];
const WHOLE_LIFE: readonly Cascade[] = ["all", "delete-orphan"];

export const partCascade: CascadeRule = {
  name: "part-cascade",
  question: CASCADE,
  summary:
    "Parts are saved and deleted with their owner, and deleted when they leave it. Where several members can hold them, they are only saved.",
  example: "`Invoice.lines`",
  decide({ end, kind, otherEnd }, plan) {
    const isShared = kind === "many-to-one" || kind === "many-to-many";
    const ownership = isShared && otherEnd ? undefined : ownershipOf(end, plan);
    if (!ownership) return undefined;
    const { reason, guess } = ownership.evidence;
    if (isShared || !ownership.exclusive) return { answer: SAVING, reason: `${reason}, but others may hold it too` };
    const { holder, member } = end.part;
    const choices = guess
      ? [
          memberChoice(holder, member.name, "Deleted with its owner", { cascade: [...WHOLE_LIFE] }),
          memberChoice(holder, member.name, "Outlives its owner", { cascade: [...SAVING] }),
        ]
      : undefined;
    return { answer: WHOLE_LIFE, reason, guess, choices };
  },
};

export const saveCascade: CascadeRule = {
  name: "save-cascade",
  question: CASCADE,
  summary: "Any other one-to-many, and the inverse end of a one-to-one, saves its new entities and never deletes one.",
  example: "`Author.books`",
  decide: ({ kind, inverse }) =>
    kind === "one-to-many" || (kind === "one-to-one" && inverse)
      ? { answer: SAVING, reason: "no other owner has the same entities, and nothing shows that they are parts" }
      : undefined,
};

export const noCascade: CascadeRule = {
  name: "no-cascade",
  question: CASCADE,
  summary: "Nothing cascades to entities that others share, so a new owner may refer to detached ones.",
  example: "`Post.tags`, `Order.customer`",
  decide: () => ({ answer: [], reason: "others may share the entities that it refers to" }),
};
