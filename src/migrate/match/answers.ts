/** What the user has said about the changes, and what is still to be said. */
import { append } from "../../support/collections.js";
import type { Diagnostic } from "../../support/diagnostics.js";

/** A path is `Type`, `Type.member`, `Type.component.member` or `Enum.VALUE`. */
export type Answer =
  | { readonly kind: "rename"; readonly path: string; readonly to: string }
  /** Without a value, the script stops at a row that would need one. */
  | { readonly kind: "fill"; readonly path: string; readonly value: string | null }
  | { readonly kind: "drop"; readonly path: string };

type AnswerOf<Kind> = Extract<Answer, { kind: Kind }>;

export interface OpenPoint {
  readonly path: string;
  readonly message: string;
  /** Each would settle it; the likeliest is first. A fill has `ANY_VALUE` in the place of its value. */
  readonly choices: readonly Answer[];
}

export const ANY_VALUE = "VALUE";

/** As it is typed into a shell. */
export function flagOf(answer: Answer): string {
  const after = answer.kind === "rename" ? answer.to : answer.kind === "fill" ? answer.value : null;
  const argument = after === null ? answer.path : `${answer.path}=${after}`;
  return `--${answer.kind} ${/^[\p{L}\d_.=:@/+-]+$/u.test(argument) ? argument : `'${argument.replaceAll("'", "'\\''")}'`}`;
}

/** Keeps account of the answers that were needed, and of those that are missing. */
export class Answers {
  private readonly byPath: Map<string, Answer[]> = new Map();
  private readonly unused: Set<Answer>;
  private readonly points: Map<string, OpenPoint> = new Map();
  private readonly reports: Map<string, Diagnostic> = new Map();

  constructor(readonly all: readonly Answer[]) {
    this.unused = new Set(all);
    for (const answer of all) this.addPath(answer.path, answer);
    for (const [first, ...others] of this.byPath.values()) {
      for (const other of others) {
        if (!first || flagOf(first) === flagOf(other)) this.unused.delete(other);
        else if (first.kind === other.kind && first.kind === "fill")
          this.refuse(other, `${flagOf(first)} is given too.`);
      }
    }
  }

  /** Lets an answer be found by another spelling of its path too. */
  addPath(path: string, answer: Answer): void {
    append(this.byPath, path, answer);
  }

  /** `paths` is only called if there are answers at all, as most runs have none. */
  about<Kind extends Answer["kind"]>(kind: Kind, paths: () => readonly string[]): AnswerOf<Kind>[] {
    if (this.all.length === 0) return [];
    const found = paths().flatMap((path) => this.byPath.get(path) ?? []);
    return found.filter((answer): answer is AnswerOf<Kind> => answer.kind === kind);
  }

  /** The first that fits, which then counts as used. */
  take<Kind extends Answer["kind"]>(kind: Kind, paths: () => readonly string[]): AnswerOf<Kind> | undefined {
    const found = this.about(kind, paths);
    for (const answer of kind === "drop" ? found : found.slice(0, 1)) this.use(answer);
    return found[0];
  }

  use(answer: Answer): void {
    this.unused.delete(answer);
  }

  ask(point: OpenPoint): void {
    const key = `${point.path} ${point.choices.at(-1)?.kind}`;
    if (!this.points.has(key)) this.points.set(key, point);
  }

  refuse(answer: Answer, reason: string): void {
    this.use(answer);
    this.report({ severity: "error", code: "bad-answer", message: `${flagOf(answer)}: ${reason}` });
  }

  warn(path: string, message: string, fix: string): void {
    this.report({ severity: "warning", code: "migration-caution", type: path, message, fix });
  }

  report(diagnostic: Diagnostic): void {
    this.reports.set(`${diagnostic.type} ${diagnostic.message}`, diagnostic);
  }

  get openPoints(): OpenPoint[] {
    return [...this.points.values()];
  }

  /** An answer that nothing needed is most likely misspelt. It may also wait for an open point. */
  get diagnostics(): Diagnostic[] {
    const severity = this.points.size > 0 ? "warning" : "error";
    const idle = [...this.unused].map(
      (answer): Diagnostic => ({ severity, code: "bad-answer", message: `${flagOf(answer)}: ${IDLE[answer.kind]}` }),
    );
    return [...this.reports.values(), ...idle];
  }
}

const IDLE = {
  rename:
    "this fits no change. The old name must be in the snapshot, and the new one in the model, for the same objects.",
  fill: "the model has no such member with a column in stored rows.",
  drop: "the snapshot has nothing of this name that the model has lost.",
};
