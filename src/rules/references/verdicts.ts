import type { Choice } from "../engine/decision.js";
import { memberChoice } from "../engine/journal.js";
import type { Verdict } from "../engine/question.js";
import type { EntityPlan } from "../hierarchy/entity.js";
import { nounsOf } from "../lexicon/nouns.js";
import type { Member, ModelType } from "../state/model.js";
import type { MemberAt } from "../storage/questions.js";

const MAX_CHOICES = 5;

export function referenceChoices(holder: ModelType, { name }: Member, targets: readonly EntityPlan[]): Choice[] {
  const refer = ({ type }: EntityPlan): Choice =>
    memberChoice(holder, name, `Refers to ${type.name}`, { references: type.id });
  return [
    ...targets.slice(0, MAX_CHOICES).map(refer),
    memberChoice(holder, name, "No foreign key", { references: false }),
  ];
}

/** The rows of such a table outlive those that they tell of. */
const RECORD_OF_THE_PAST = /^(log|audit|history|snapshot|archive|trace)$/;

/** An open question that gets the key until it is answered. */
export function likely(at: MemberAt, target: EntityPlan, reason: string): Verdict<EntityPlan | false> {
  const { member, site } = at;
  if (RECORD_OF_THE_PAST.test(nounsOf(site.holder.name).at(-1) ?? ""))
    return doubtful(at, [target], `${reason}, but a record of the past may outlive that row`);
  return { answer: target, reason, guess: true, choices: referenceChoices(site.holder, member, [target]) };
}

/** An open question that gets none, since a wrong key would refuse good rows. */
export function doubtful({ member, site }: MemberAt, targets: readonly EntityPlan[], reason: string): Verdict<false> {
  return { answer: false, reason, guess: true, choices: referenceChoices(site.holder, member, targets) };
}
