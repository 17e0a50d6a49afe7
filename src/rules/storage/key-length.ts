/** No database indexes a value of unlimited length, so one in a key gets a length. */
import { ask, type Decider } from "../engine/question.js";
import type { Hierarchy } from "../hierarchy/entity.js";
import type { BasicPlan } from "./plan.js";
import type { ValueAt } from "./questions.js";

const DEFAULT_LENGTH = 255;

export const statedKeyLength: Decider<number, number, Hierarchy> = {
  name: "stated-key-length",
  summary: "A long text in a key keeps its stated length, as far as the database's keys allow.",
  decide: (length) => ({ answer: length, reason: "its length is stated" }),
};

export function asKey(plan: BasicPlan, { member, shape, settings, site }: ValueAt): BasicPlan {
  const { hierarchy, holder } = site;
  const stated = settings.length ?? (shape.kind === "scalar" ? shape.maxLength : undefined);
  const length =
    (stated && stated > DEFAULT_LENGTH && ask(statedKeyLength, stated, hierarchy)?.answer) || DEFAULT_LENGTH;
  if (stated && stated > length) {
    hierarchy.journal.report("warning", {
      code: "key-shortened",
      type: holder.id,
      member: member.name,
      message: `Its column holds a length of ${length} at most, since it is in a key.`,
      fix: 'Set "length" to what the database takes in a key, such as 768 on MySQL.',
    });
  }
  return { ...plan, type: { ...plan.type, large: false }, length };
}
