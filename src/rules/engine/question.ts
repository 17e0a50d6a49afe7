/** Questions, and the rules that answer them. */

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

/** What a preset knows of a rule. */
export interface ListedRule {
  readonly name: string;
  readonly question: { readonly title: string };
  /** Its row in the reference of rules, in Markdown. */
  readonly summary: string;
  readonly example?: string;
}

/** The rules of one question are asked in the list's order. */
export type RuleList = readonly ListedRule[];

interface Answerer<Subject, Answer, Context> extends ListedRule {
  /** Undefined leaves the question to the next rule. */
  readonly decide: (subject: Subject, context: Context) => Verdict<Answer> | undefined;
}

export type RuleFor<Q> =
  Q extends Question<infer Subject, infer Answer, infer Context> ? Answerer<Subject, Answer, Context> : never;

/** `Context` is the result of the phases before the one that asks, and so all that a rule can see. */
export class Question<Subject, Answer, Context extends { readonly rules: RuleList }> {
  /** A run asks millions of times with one list. */
  private list: RuleList = [];
  private own: readonly Answerer<Subject, Answer, Context>[] = [];

  /** The title heads its rules in the reference. */
  constructor(readonly title: string) {}

  rulesIn(list: RuleList): readonly Answerer<Subject, Answer, Context>[] {
    if (list !== this.list) this.adopt(list);
    return this.own;
  }

  private adopt(list: RuleList): void {
    this.list = list;
    this.own = list.filter((rule): rule is Answerer<Subject, Answer, Context> => rule.question === this);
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
    const found = this.ask(subject, context);
    if (found) return found;
    const message = `No rule is left to answer "${this.title}"`;
    throw new HbmgenError({ code: "invalid-setting", message, fix: 'Take its last rule out of "skipRules".' });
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
