import type { PropertySettings, TypeSettings } from "../../model/settings/settings.js";
import { append, groupBy } from "../../support/collections.js";
import type { Diagnostic, Problem, Severity } from "../../support/diagnostics.js";
import type { Choice, Decision } from "./decision.js";

/** Who said something, in a decision's terms. */
export interface Origin {
  rule: string;
  reason: string;
  guess?: boolean;
}

/** A type of the model. */
interface Subject {
  readonly id: string;
}

export interface Grounds extends Origin {
  choices?: Choice[];
}

const NO_CHOICES: Choice[] = [];

const SETTING_FOR: Readonly<Record<string, string>> = { state: "ignore", kind: "type", order: "ordered" };

/** Collects decisions and diagnostics. */
export class Journal {
  readonly diagnostics: Diagnostic[] = [];
  private readonly recorded: Decision[] = [];
  private readonly reported: Set<string> = new Set();
  private closed: ReadonlySet<string | undefined> = new Set();

  constructor(
    private readonly files: ReadonlyMap<string, string>,
    readonly keepsDecisions: boolean,
  ) {}

  record(type: Subject, member: string | null, question: string, outcome: string, grounds: Grounds): void {
    if (!this.keepsDecisions || this.closed.has(type.id)) return;
    const { rule, reason, guess = false, choices = NO_CHOICES } = grounds;
    const setting = SETTING_FOR[question] ?? question;
    this.recorded.push({ type: type.id, member, question, outcome, rule, reason, setting, guess, choices });
  }

  /** All is decided about these types: of what follows, only errors are kept. */
  close(types: Iterable<string>): void {
    this.closed = new Set(types);
  }

  /** Each decision once: a component's members are decided anew for every use. */
  decisions(): Decision[] {
    const repeats = new Set([...groupBy(this.recorded, ({ type }) => type).values()].flatMap(repeatsAmong));
    return this.recorded.filter((decision) => !repeats.has(decision));
  }

  fileOf(type: Subject): string | undefined {
    return this.files.get(type.id);
  }

  report(severity: Severity, problem: Problem): void {
    if (severity === "error" || !this.closed.has(problem.type)) this.reportSetting(severity, problem);
  }

  /** What is wrong with a setting is kept for a closed type too. */
  reportSetting(severity: Severity, problem: Problem): void {
    const key = `${problem.code} ${problem.type} ${problem.member} ${problem.message}`;
    if (this.reported.has(key)) return;
    this.reported.add(key);
    const file = problem.file ?? (problem.type === undefined ? undefined : this.files.get(problem.type));
    this.diagnostics.push({ severity, ...problem, ...(file !== undefined && { file }) });
  }

  note(type: Subject, member: string | null, code: string, message: string, fix?: string): void {
    this.report("note", { code, type: type.id, ...(member !== null && { member }), message, ...(fix && { fix }) });
  }

  warn(type: Subject, member: string | null, code: string, message: string, fix: string): void {
    this.report("warning", { code, message, fix, type: type.id, ...(member !== null && { member }) });
  }
}

/** The decisions of one type that say what an earlier one does. */
function repeatsAmong(decisions: Decision[]): Decision[] {
  const byMember = new Map<string | null, Decision[]>();
  return decisions.filter((decision) => {
    const { member, question, outcome } = decision;
    const isRepeat = byMember.get(member)?.some((other) => other.question === question && other.outcome === outcome);
    if (!isRepeat) append(byMember, member, decision);
    return isRepeat;
  });
}

export function typeChoice(type: Subject, label: string, settings: TypeSettings): Choice {
  return { label, type: type.id, member: null, settings };
}

export function memberChoice(type: Subject, member: string, label: string, settings: PropertySettings): Choice {
  return { label, type: type.id, member, settings };
}
