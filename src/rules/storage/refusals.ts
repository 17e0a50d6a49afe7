import { type Grounds, memberChoice } from "../engine/journal.js";
import type { Verdict } from "../engine/question.js";
import type { Run } from "../engine/run.js";
import type { Container } from "../lexicon/java-types.js";
import type { Member, ModelType } from "../state/model.js";
import { originOf } from "../state/stated.js";
import type { SkipPlan } from "./plan.js";
import type { Site } from "./site.js";

/** Why something cannot be stored, as a warning words it. */
export interface Refusal {
  readonly kind: "refused";
  readonly code: string;
  readonly fix: string;
  /** A raw collection: the container to show in a commented stub. */
  readonly stub?: Container;
}

/** A refusal with the rule behind it. */
export interface Refused extends Refusal, Grounds {}

const NAME_A_TYPE = 'Set its "type" or "converter", or "ignore" it.';

export function refuse(code: string, reason: string, fix: string = NAME_A_TYPE): Verdict<Refusal> {
  return { answer: { kind: "refused", code, fix }, reason };
}

export function refused(refusal: Refusal, { rule, reason, choices }: Grounds): Refused {
  return { ...refusal, rule, reason, choices };
}

/** Leaves a member out, with a warning and an open question. */
export function skip(member: Member, { hierarchy: { journal }, holder }: Site, why: Refused): SkipPlan {
  const { rule, reason, code, fix, stub = null } = why;
  const choices = [...(why.choices ?? []), memberChoice(holder, member.name, "Leave it out", { ignore: true })];
  journal.record(holder, member.name, stub ? "element" : "kind", "not stored", { rule, reason, guess: true, choices });
  // One warning serves every class that inherits the member.
  journal.warn(member.generic ? holder : member.declaredIn, member.name, code, `Not stored: ${reason}.`, fix);
  return { kind: "skipped", reason, deliberate: false, stub };
}

/** Leaves out a member that is to be ignored. Where a rule only guesses so, that is a warning and an open question. */
export function leaveOut(member: Member, { hierarchy: { journal }, holder }: Site): SkipPlan {
  const { name, declaredIn, stated } = member;
  const origin = originOf(stated, "ignore");
  if (origin.guess) {
    const choices = [
      memberChoice(declaredIn, name, "Store it", { ignore: false }),
      memberChoice(declaredIn, name, "Leave it out", { ignore: true }),
    ];
    journal.record(declaredIn, name, "state", "skipped", { ...origin, choices });
    const fix = 'Set "ignore" to false to store it, or to true to leave it out.';
    journal.warn(declaredIn, name, "doubtful-state", `Not stored: ${origin.reason}.`, fix);
  } else {
    journal.record(holder, name, "state", "skipped", origin);
  }
  return { kind: "skipped", reason: origin.reason, deliberate: true, stub: null };
}

export function warnOfDropped(type: ModelType, member: string | null, dropped: string[], { journal }: Run): void {
  const message = `The mapping does not carry over ${dropped.join(", ")}.`;
  journal.warn(type, member, "dropped-annotation", message, "Add it with a template of your own if you need it.");
}
