/** Rules, and the questions that several of them answer. */

import type { ModelSettings } from "../../model/settings/settings.js";
import { HbmgenError } from "../../support/diagnostics.js";
import type { Choice } from "./decision.js";

export interface Verdict<Answer> {
  answer: Answer;
  /** Shown by `hbmgen explain`. It reads on from "because". */
  reason: string;
  guess?: boolean;
  /** The candidate answers to a guess. */
  choices?: Choice[];
}

export interface Answered<Answer> extends Verdict<Answer> {
  rule: string;
}

/** What a preset knows of a rule. One that is no more than this switches a step on: see `applies`. */
export interface ListedRule {
  readonly name: string;
  /** Only where several rules compete. */
  readonly question?: { readonly title: string };
  /** Its row in the reference of rules, in Markdown. */
  readonly summary: string;
  readonly example?: string;
  /** The settings that turn it on in a preset that lacks it. */
  readonly enabledBy?: (settings: ModelSettings) => boolean;
}

/** The rules of one question are asked in the list's order. */
export type RuleList = readonly ListedRule[];

interface HasRules {
  readonly rules: RuleList;
}

/** A function with a reason. */
export interface Decider<Subject, Answer, Context> extends ListedRule {
  /** Undefined: it has nothing to say. */
  readonly decide: (subject: Subject, context: Context) => Verdict<Answer> | undefined;
}

const setsOf: WeakMap<RuleList, ReadonlySet<ListedRule>> = new WeakMap();

/** Whether the preset has the rule, and `skipRules` leaves it in. */
export function applies(rule: ListedRule, { rules }: HasRules): boolean {
  let set = setsOf.get(rules);
  if (!set) {
    set = new Set(rules);
    setsOf.set(rules, set);
  }
  return set.has(rule);
}

/** The answer of a rule that has no rivals, if it applies. */
export function ask<Subject, Answer, Context extends HasRules>(
  rule: Decider<Subject, Answer, Context>,
  subject: NoInfer<Subject>,
  context: NoInfer<Context>,
): Answered<Answer> | undefined {
  const verdict = applies(rule, context) ? rule.decide(subject, context) : undefined;
  return verdict && answered(verdict, rule);
}

/** As `ask`, for a rule that always answers, and that nothing can stand in for. */
export function settle<Subject, Answer, Context extends HasRules>(
  rule: Decider<Subject, Answer, Context>,
  subject: NoInfer<Subject>,
  context: NoInfer<Context>,
): Answered<Answer> {
  return ask(rule, subject, context) ?? unanswered(`stand in for "${rule.name}"`);
}

function unanswered(task: string): never {
  const message = `No rule is left to ${task}`;
  throw new HbmgenError({ code: "invalid-setting", message, fix: 'Take its last rule out of "skipRules".' });
}

export type RuleFor<Q> =
  Q extends Question<infer Subject, infer Answer, infer Context>
    ? Decider<Subject, Answer, Context> & { readonly question: Q }
    : never;

/** `Context` is the result of the phases before the one that asks, and so all that a rule can see. */
export class Question<Subject, Answer, Context extends HasRules> {
  /** A run asks millions of times with one list. */
  private list: RuleList = [];
  private own: readonly Decider<Subject, Answer, Context>[] = [];

  /** The title heads its rules in the reference. */
  constructor(readonly title: string) {}

  rulesIn(list: RuleList): readonly Decider<Subject, Answer, Context>[] {
    if (list !== this.list) this.adopt(list);
    return this.own;
  }

  private adopt(list: RuleList): void {
    this.list = list;
    this.own = list.filter((rule): rule is Decider<Subject, Answer, Context> => rule.question === this);
  }

  /** The first rule's answer. */
  ask(subject: Subject, context: Context): Answered<Answer> | undefined {
    for (const rule of this.rulesIn(context.rules)) {
      const verdict = rule.decide(subject, context);
      if (verdict) return answered(verdict, rule);
    }
    return undefined;
  }

  /** As `ask`, for a question whose last rule always answers. */
  settle(subject: Subject, context: Context): Answered<Answer> {
    return this.ask(subject, context) ?? unanswered(`answer "${this.title}"`);
  }

  /** Every rule's answer. */
  gather(subject: Subject, context: Context): Answered<Answer>[] {
    const answers: Answered<Answer>[] = [];
    for (const rule of this.rulesIn(context.rules)) {
      const verdict = rule.decide(subject, context);
      if (verdict) answers.push(answered(verdict, rule));
    }
    return answers;
  }
}

function answered<Answer>({ answer, reason, guess, choices }: Verdict<Answer>, rule: ListedRule): Answered<Answer> {
  return { answer, reason, guess, choices, rule: rule.name };
}
